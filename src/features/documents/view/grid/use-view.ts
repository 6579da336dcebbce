import { type RefObject, useEffect, useState } from "react";
import type { Grid } from "@/features/documents/table/csv";
import { sortedPlaces } from "@/features/documents/table/order";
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

interface Sorting {
  column: number;
  descending: boolean;
  places: number[];
}

/** Sorting changes only the view, and an edit does not move its row from under the cursor. */
export function useSorting(grid: Grid) {
  const [sorting, setSorting] = useState<Sorting>();
  const sort = (column: number, descending: boolean) =>
    setSorting({
      column,
      descending,
      places: sortedPlaces(
        grid.slice(1).map((row) => row[column] ?? ""),
        descending,
      ),
    });
  if (sorting && sorting.places.length !== grid.length - 1)
    sort(sorting.column, sorting.descending);

  return {
    sorting,
    rowAt: (line: number) => (sorting?.places[line - 1] ?? line - 1) + 1,
    /** Up, then down, then as stored. */
    sortBy(column: number): void {
      const isSame = sorting?.column === column;
      if (isSame && sorting.descending) setSorting(undefined);
      else sort(column, isSame);
    },
    unsort: () => setSorting(undefined),
  };
}
