import { useSyncExternalStore } from "react";

const never = () => () => {};

/** Something that only the browser knows, such as whether it can speak. False on the server. */
export function useBrowserFact(check: () => boolean): boolean {
  return useSyncExternalStore(never, check, () => false);
}
