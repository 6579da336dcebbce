import { type RefObject, useEffect, useState } from "react";
import { ROW_PX } from "./layout";

const SPARE_LINES = 12;

/** The first and last line to draw: those in view, and a few around them. */
export function useLinesInView(scroller: RefObject<HTMLElement | null>): [number, number] {
  const [first, setFirst] = useState(0);
  const [count, setCount] = useState(0);
  useEffect(() => {
    const element = scroller.current;
    if (!element) return;
    const measure = () => {
      setFirst(Math.floor(element.scrollTop / ROW_PX / 4) * 4);
      setCount(Math.ceil(element.clientHeight / ROW_PX));
    };
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    element.addEventListener("scroll", measure, { passive: true });
    return () => {
      observer.disconnect();
      element.removeEventListener("scroll", measure);
    };
  }, [scroller]);
  return [Math.max(1, first - SPARE_LINES), first + count + SPARE_LINES];
}
