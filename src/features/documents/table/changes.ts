import { refuse, unusable } from "@/platform/errors";
import { columnIndex } from "./columns";
import type { Grid } from "./csv";

/** From a model. Rows count from 1, under the header. */
export interface CellChange {
  row: number;
  column: string;
  value: string;
}

/** From the grid, with the row as the user saw it. Without `was` it is added, and without `now` deleted. */
export interface RowChange {
  row: number;
  was?: string[];
  now?: string[];
}

/** The row after the last may be set too, which adds it. */
export function setCells(grid: Grid, changes: CellChange[]): Grid {
  const [header = []] = grid;
  for (const { row, column, value } of changes) {
    if (row === grid.length) grid.push(header.map(() => ""));
    const cells = grid[row];
    if (!cells) throw unusable(`There is no row ${row}. To add one, set row ${grid.length}.`);
    cells[columnIndex(header, column)] = value;
  }
  return grid;
}

export function withRowChange(grid: Grid, { row, was, now }: RowChange): Grid {
  const isAsSeen = !was || JSON.stringify(was) === JSON.stringify(grid[row]);
  if (!isAsSeen || (now && now.length !== grid[0]?.length))
    throw refuse("changed", "This row has been changed meanwhile.");
  return was ? grid.toSpliced(row, 1, ...(now ? [now] : [])) : [...grid, ...(now ? [now] : [])];
}
