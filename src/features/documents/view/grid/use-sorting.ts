import { useState } from "react";
import type { Grid } from "@/features/documents/table/csv";
import { sortedPlaces } from "@/features/documents/table/order";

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
