// What a user leaves in the browser, such as drafts. Storage can be full or switched off, and that
// must never stop them from typing.

const PREFIX = "parley:";

/** What the browser would not store. It lasts until the page is left. */
const unstored = new Map<string, string>();
const listeners = new Set<() => void>();

export function readLocal(key: string): string {
  try {
    return unstored.get(key) ?? localStorage.getItem(PREFIX + key) ?? "";
  } catch {
    return "";
  }
}

export function writeLocal(key: string, value: string): void {
  try {
    if (value) localStorage.setItem(PREFIX + key, value);
    else localStorage.removeItem(PREFIX + key);
    unstored.delete(key);
  } catch {
    unstored.set(key, value);
  }
  for (const listener of listeners) listener();
}

export function readLocalValue<Value>(key: string): Value | undefined {
  const json = readLocal(key);
  return json ? JSON.parse(json) : undefined;
}

/** Nothing and an empty list both leave the key out. */
export function writeLocalValue(key: string, value: unknown): void {
  const isEmpty = value === undefined || (Array.isArray(value) && value.length === 0);
  writeLocal(key, isEmpty ? "" : JSON.stringify(value));
}

/** Tells of writes in this tab and in others. Returns the function that stops listening. */
export function onLocalChange(listener: () => void): () => void {
  listeners.add(listener);
  addEventListener("storage", listener);
  return () => {
    listeners.delete(listener);
    removeEventListener("storage", listener);
  };
}

/** Forgets everything, or everything whose key does not begin with `except`. */
export function clearLocal(except?: string): void {
  try {
    for (const key of Object.keys(localStorage)) {
      if (key.startsWith(PREFIX) && !(except && key.startsWith(PREFIX + except)))
        localStorage.removeItem(key);
    }
  } catch {}
}
