import { useEffect, useEffectEvent } from "react";

const isOnEntry = () => history.state?.isPanel === true;

/**
 * Where the panel hides the chat it looks like a page, so it gets an entry in the history, and Back closes it.
 * Gives the way to close it otherwise, which takes the entry back.
 */
export function useHistoryEntry(onClose: () => void): () => void {
  const onMove = useEffectEvent(() => isOnEntry() || onClose());
  useEffect(() => {
    if (matchMedia("(min-width: 64rem)").matches) return;
    if (!isOnEntry()) history.pushState({ isPanel: true }, "");
    const listener = () => onMove();
    addEventListener("popstate", listener);
    return () => removeEventListener("popstate", listener);
  }, []);
  return () => {
    onClose();
    if (isOnEntry()) history.back();
  };
}
