import { useEffect, useEffectEvent } from "react";

/** While a dialog is open, Android's Back button closes it, as it does the browser's own. */
export function useBackToClose(open: boolean, onClose: () => void): void {
  const close = useEffectEvent(onClose);
  useEffect(() => {
    // With a keyboard the browser would take Escape for Back, which each control handles in its own way.
    if (!open || !window.CloseWatcher || !matchMedia("(pointer: coarse)").matches) return;
    const watcher = new CloseWatcher();
    watcher.onclose = () => close();
    return () => watcher.destroy();
  }, [open]);
}
