import { useCallback, useMemo, useSyncExternalStore } from "react";
import { onLocalChange, readLocal, writeLocal } from "@/platform/local-store";

/** What the browser keeps under this key, as it changes in this tab or another. Empty on the server. */
export function useKept(key: string): string {
  return useSyncExternalStore(
    onLocalChange,
    () => readLocal(key),
    () => "",
  );
}

/** Like state, but it outlives the page. */
export function useKeptValue<Value>(
  key: string,
): [Value | undefined, (value: Value | undefined) => void] {
  const kept = useKept(key);
  return [
    useMemo(() => (kept ? JSON.parse(kept) : undefined), [kept]),
    useCallback((value) => writeLocal(key, JSON.stringify(value) ?? ""), [key]),
  ];
}
