import type { Grid } from "./csv";
import { looksLikeAmount } from "./numbers";

const MAX_CAPTION_ROWS = 20;
const SAMPLE_ROWS = 20;
const DATE = /^(\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.]\d\d(\d\d)?)([T\s]\d.*)?$/;
/** Years make good names for columns; other numbers do not. */
const YEAR = /^(19|20)\d\d$/;

export const filled = (row: string[] = []): number => row.filter((cell) => cell.trim()).length;

const kindOf = (cell: string) =>
  DATE.test(cell) ? "date" : looksLikeAmount(cell) ? "number" : "text";
const isValue = (cell: string) => kindOf(cell) !== "text" && !YEAR.test(cell);
const isNames = (row: string[] = []) => !row.some(isValue);
const isNumbers = (row: string[]) =>
  !isNames(row) && row.every((cell) => !cell || kindOf(cell) === "number");

export interface Parts {
  above: Grid;
  /** Missing if the table begins with its first record. */
  header?: string[];
  body: Grid;
}

/** Tells a table's header from the lines above it and the records below it. Empty rows go. */
export function partsOf(given: Grid): Parts {
  const rows = given.filter(filled);
  const afterGap = new Set(given.filter((_, index) => index > 0 && !filled(given[index - 1])));
  const top = rows.slice(0, MAX_CAPTION_ROWS + 1);
  const apart = top.findLastIndex(
    (row, index) => index > 0 && afterGap.has(row) && beginsTable(rows, index, afterGap),
  );
  const start = apart > 0 ? apart : firstWideRow(rows, top);
  const hasHeader = !isRecord(rows, start);
  return {
    above: rows.slice(0, start),
    header: hasHeader ? rows[start] : undefined,
    body: rows.slice(start + Number(hasHeader)),
  };
}

/** Whether the empty line above this row ends a preamble, and is not a gap within the table. */
function beginsTable(rows: Grid, index: number, afterGap: Set<string[]>): boolean {
  const [row, next] = rows.slice(index, index + 2);
  if (!next || !isNames(row) || filled(next) * 2 <= filled(row)) return false;
  const above = rows.slice(0, index);
  if (rows.every((each) => filled(each) === 1)) return index === 1 && !afterGap.has(next);
  if (filled(row) === 1) return false;
  if (index === 1 && !isNames(above[0]) && !isNames(next) && !above[0]?.some(isLike(next)))
    return true;
  const widest = Math.max(...above.map(filled));
  return filled(row) > widest && (filled(next) > widest || !isNames(next));
}

const isLike = (other: string[]) => (cell: string, column: number) =>
  isValue(cell) && kindOf(cell) === kindOf(other[column] ?? "");

/** A title or a note fills far fewer cells than the rows below it. */
function firstWideRow(rows: Grid, top: Grid): number {
  const widest = Math.max(...top.map(filled));
  const index = top.findIndex((row) => filled(row) > Math.max(1, widest / 2));
  const above = rows[index - 1];
  if (!above) return 0;
  // A header may name fewer columns than its first record fills.
  const below = rows.slice(index + 1, index + SAMPLE_ROWS);
  const namesTheRest =
    below.length > 0 && below.every((row) => row.every((cell, column) => !cell || above[column]));
  const isShortHeader =
    filled(above) > 1 && isNames(above) && (isRecord(rows, index) || namesTheRest);
  return isShortHeader || isNumbers(rows[index] ?? []) ? index - 1 : index;
}

/** A record has numbers and dates just where the rows below it have them. */
function isRecord(rows: Grid, index: number): boolean {
  const [row = [], ...below] = rows.slice(index, index + SAMPLE_ROWS);
  if (isNumbers(row)) return true;
  const values = row.filter(isValue);
  // As the months or weeks of a plan are named.
  const isCounting =
    values.length > 2 && values.every((cell, at) => Number(cell) === Number(values[0]) + at);
  if (values.length === 0 || isCounting) return false;
  return row.every((cell, column) => {
    const kinds = below.flatMap((other) => (other[column] ? kindOf(other[column]) : []));
    return !cell || kinds.length === 0 || kinds.includes(kindOf(cell));
  });
}
