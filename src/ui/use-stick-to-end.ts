import { type RefObject, useCallback, useLayoutEffect, useRef, useState } from "react";

const NEAR_PX = 70;

interface Sticking {
  scrollRef: RefObject<HTMLDivElement | null>;
  contentRef: RefObject<HTMLDivElement | null>;
  isAtEnd: boolean;
  scrollToEnd(): void;
  /** Stops following, until the reader is back at the end. */
  letGo(): void;
}

/**
 * Follows the end of growing content, until the reader scrolls up or selects text. It scrolls in the frame
 * in which the content grew; libraries for this ask for further frames, which doubles a stream's cost.
 */
export function useStickToEnd(): Sticking {
  const scrollRef = useRef<HTMLDivElement>(null);
  const contentRef = useRef<HTMLDivElement>(null);
  const place = useRef({ follows: true, top: 0 });
  const [isAtEnd, setAtEnd] = useState(true);

  const scrollToEnd = useCallback(() => {
    const scroller = scrollRef.current;
    if (!scroller) return;
    scroller.scrollTop = scroller.scrollHeight;
    place.current = { follows: true, top: scroller.scrollTop };
    setAtEnd(true);
  }, []);
  const letGo = useCallback(() => {
    place.current.follows = false;
  }, []);

  useLayoutEffect(() => {
    const [scroller, content] = [scrollRef.current, contentRef.current];
    if (!scroller || !content) return;
    const left = () => scroller.scrollHeight - scroller.clientHeight - scroller.scrollTop;
    const show = () => setAtEnd(place.current.follows || left() <= NEAR_PX);
    const listening = new AbortController();
    const options = { signal: listening.signal, passive: true };

    function onScroll(top: number): void {
      const moved = top - place.current.top;
      place.current.top = top;
      // Content that shrinks moves it up too, but leaves it at the end.
      if (moved < 0 && left() > 1) letGo();
      else if (moved > 0 && left() <= NEAR_PX) place.current.follows = true;
      if (moved !== 0) show();
    }
    scroller.addEventListener("scroll", () => onScroll(scroller.scrollTop), options);
    scroller.addEventListener(
      "wheel",
      ({ deltaY }) => deltaY < 0 && scroller.scrollTop > 0 && letGo(),
      options,
    );
    scroller.addEventListener(
      "pointermove",
      ({ buttons }) => buttons === 1 && !getSelection()?.isCollapsed && letGo(),
      options,
    );

    const sizes = new ResizeObserver(() => (place.current.follows ? scrollToEnd() : show()));
    sizes.observe(content);
    sizes.observe(scroller);
    // Before the first paint, and before the gap at the top can take itself to be in sight.
    scrollToEnd();
    return () => {
      listening.abort();
      sizes.disconnect();
    };
  }, [scrollToEnd, letGo]);

  return { scrollRef, contentRef, isAtEnd, scrollToEnd, letGo };
}
