import Papa from "papaparse";
import type { Grid } from "@/features/documents/table/csv";
import { namesFor } from "@/features/documents/table/tidy";

// Spreadsheets put cells on the clipboard between tabs, and quote one that holds a tab or a line end.

const SEPARATOR = /[\t\n]/;

export function forClipboard(cell: string): string {
  return SEPARATOR.test(cell) ? Papa.unparse([[cell]], { quotes: true }) : cell;
}

export function blockIn(pasted: string): string[][] {
  const text = pasted.replace(/\r\n?/g, "\n").replace(/\n$/, "");
  if (!SEPARATOR.test(text)) return [[text.trim()]];
  const { data, errors } = Papa.parse<string[]>(text, { delimiter: "\t", newline: "\n" });
  const rows = errors.length > 0 ? text.split("\n").map((line) => line.split("\t")) : data;
  return rows.map((cells) => cells.map((cell) => cell.trim()));
}

/** The table grows to hold the block. `rowOf` tells which row each of the block's lines goes to. */
export function withBlock(
  grid: Grid,
  block: string[][],
  rowOf: (line: number) => number,
  column: number,
): Grid {
  const width = block.reduce(
    (widest, { length }) => Math.max(widest, column + length),
    grid[0]?.length ?? 0,
  );
  const padded = (cells: string[] = []) =>
    Array.from({ length: width }, (_, index) => cells[index] ?? "");
  const rows = grid.map((cells) => (cells.length < width ? padded(cells) : cells));
  for (const [line, cells] of block.entries())
    rows[rowOf(line)] = padded(rows[rowOf(line)]).toSpliced(column, cells.length, ...cells);
  return rows.with(0, namesFor(rows[0] ?? []));
}
