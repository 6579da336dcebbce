import { useEffect } from "react";

/** Keeps `--viewport-height` at what a phone's keyboard leaves visible; `dvh` ignores it on iOS. */
export function useVisualViewport(): void {
  useEffect(() => {
    const viewport = window.visualViewport;
    if (!viewport) return;
    const follow = () => {
      // Pinching to zoom resizes the viewport too, and must not change the layout.
      if (viewport.scale > 1.01) return;
      document.documentElement.style.setProperty("--viewport-height", `${viewport.height}px`);
      window.scrollTo(0, 0);
    };
    viewport.addEventListener("resize", follow);
    return () => viewport.removeEventListener("resize", follow);
  }, []);
}
