import { type RowChange, withRowChange } from "@/features/documents/table/changes";
import type { Grid } from "@/features/documents/table/csv";
import { refuse } from "@/platform/errors";

/** One version's worth: a change to a row, or for a header or a pasted block, to the whole table. */
export type TableEdit = RowChange | { was: Grid; now: Grid };

/** Refuses an edit that was made to something else. */
export function withEdit(grid: Grid, edit: TableEdit): Grid {
  if ("row" in edit) return withRowChange(grid, edit);
  // Rows are replaced and never changed, so the same array means the same cells.
  if (grid.length !== edit.was.length || grid.some((row, index) => row !== edit.was[index]))
    throw refuse("changed", "This table has been changed meanwhile.");
  return edit.now;
}

/** Passes over an edit that no longer fits, such as one on top of another that was taken back. */
export function withEdits(grid: Grid, edits: TableEdit[]): Grid {
  return edits.reduce((edited, edit) => {
    try {
      return withEdit(edited, edit);
    } catch {
      return edited;
    }
  }, grid);
}
