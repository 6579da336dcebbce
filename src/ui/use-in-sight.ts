import { type RefObject, useEffect, useEffectEvent } from "react";

/** How far ahead of the reader a list loads. */
const MARGIN = "600px 0px";

/** Calls back when an element comes near the visible part of its scroller, and again for each new `key`. */
export function useInSight(
  element: RefObject<HTMLElement | null>,
  key: unknown,
  onSight: (side: "above" | "below") => void,
): void {
  const tell = useEffectEvent(onSight);
  // biome-ignore lint/correctness/useExhaustiveDependencies: a new observer reports what is still in sight
  useEffect(() => {
    if (!element.current) return;
    const observer = new IntersectionObserver(
      (entries) => {
        const entry = entries.at(-1);
        if (entry?.isIntersecting)
          tell(entry.boundingClientRect.top < innerHeight / 2 ? "above" : "below");
      },
      { root: element.current.closest("[data-scroller]"), rootMargin: MARGIN },
    );
    observer.observe(element.current);
    return () => observer.disconnect();
  }, [element, key]);
}
