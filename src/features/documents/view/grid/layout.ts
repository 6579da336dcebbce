import type { Grid } from "@/features/documents/table/csv";
import { amountIn } from "@/features/documents/table/numbers";

export const ROW_PX = 34;
export const NUMBER_PX = 64;

const SAMPLE_ROWS = 200;
const MAX_CHOICES = 12;

export interface Column {
  name: string;
  widthPx: number;
  isNumeric: boolean;
}

export function columnsOf(grid: Grid): Column[] {
  const sample = grid.slice(1, SAMPLE_ROWS);
  return (grid[0] ?? []).map((name, index) => {
    const cells = sample.map((row) => row[index] ?? "").filter(Boolean);
    const longest = Math.max(
      name.length + 2,
      ...cells.map((cell) => cell.length * (/[\u2e80-\ud7af]/.test(cell) ? 2 : 1)),
    );
    return {
      name,
      widthPx: Math.min(320, Math.max(96, longest * 9 + 28)),
      isNumeric: cells.length > 0 && cells.every(amountIn),
    };
  });
}

/** A column's values, if they are few and repeat. */
export function choicesIn(grid: Grid, column: number): string[] {
  const values = new Set<string>();
  let filled = 0;
  for (const row of grid.slice(1)) {
    if (!row[column]) continue;
    filled++;
    if (values.add(row[column]).size > MAX_CHOICES) return [];
  }
  return values.size < filled
    ? [...values].sort((a, b) => a.localeCompare(b, "en", { numeric: true }))
    : [];
}
