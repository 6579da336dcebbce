import { useCallback, useMemo, useSyncExternalStore } from "react";
import { onLocalChange, readLocal, writeLocalValue } from "@/platform/local-store";

/** What the browser keeps under this key, as it changes in this tab or another. Empty on the server. */
export function useLocal(key: string): string {
  return useSyncExternalStore(
    onLocalChange,
    () => readLocal(key),
    () => "",
  );
}

/** Like state, but it outlives the page. */
export function useLocalValue<Value>(
  key: string,
): [Value | undefined, (value: Value | undefined) => void] {
  const kept = useLocal(key);
  return [
    useMemo(() => (kept ? JSON.parse(kept) : undefined), [kept]),
    useCallback((value) => writeLocalValue(key, value), [key]),
  ];
}
