// What a user leaves in the browser, such as drafts. Storage can be full or switched off, and that
// must never stop them from typing.

const PREFIX = "parley:";

export function readLocal(key: string): string {
  try {
    return localStorage.getItem(PREFIX + key) ?? "";
  } catch {
    return "";
  }
}

export function writeLocal(key: string, value: string): void {
  try {
    if (value) localStorage.setItem(PREFIX + key, value);
    else localStorage.removeItem(PREFIX + key);
  } catch {}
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
