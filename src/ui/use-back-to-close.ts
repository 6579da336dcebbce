import { useEffect, useEffectEvent } from "react";

/** While something covers the page, a phone's Back button closes that and does not leave the page. */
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
