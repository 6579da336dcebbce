import Papa from "papaparse";
import { unusable } from "@/platform/errors";
import { oneLine, shorten } from "@/platform/text";
import { type Grid, toCsv } from "./csv";
import { amountIn, makeNumbersPlain } from "./numbers";

// From a table as someone saved it to the one form that Parley keeps.

const DELIMITERS = ["\t", ";", ",", "|"];
const MAX_COLUMNS = 500;
const MAX_CAPTION_ROWS = 10;
const SAMPLE_ROWS = 200;

export interface Tidied {
  content: string;
  caption: string | null;
}

const filled = (row: string[]) => row.filter((cell) => cell.trim()).length;

/** The length that most rows have, and their share. */
function usualWidth(rows: Grid): { width: number; share: number } {
  const alike = [...Map.groupBy(rows, ({ length }) => length)];
  const [width, most] = alike.sort(
    ([a, some], [b, others]) => others.length - some.length || b - a,
  )[0] ?? [0, []];
  return { width, share: most.length / rows.length };
}

export interface Layout {
  delimiter: string;
  /** It is a table beyond doubt, whatever its file is called. */
  isCertain: boolean;
}

export function layoutOf(text: string): Layout {
  const declared = /^"?sep=(.)"?.*\n/i.exec(text)?.[1];
  if (declared) return { delimiter: declared, isCertain: true };
  const candidates = DELIMITERS.map((delimiter) => {
    const sample = Papa.parse<string[]>(text.slice(0, 1_000_000), {
      delimiter,
      preview: SAMPLE_ROWS,
    });
    const rows = sample.data.filter(filled);
    const { width, share } = usualWidth(rows);
    const header = rows.find(({ length }) => length === width) ?? [];
    const isCertain =
      share >= 0.75 &&
      rows.length >= 3 &&
      header.every((name) => /^[^\s{}=<>*#/-][^{}=<>]{0,39}(?<![.!?:])$/.test(name));
    // Under a header of one name, commas are decimal marks.
    const isOneColumn =
      delimiter === "," &&
      rows[0]?.length === 1 &&
      width === 2 &&
      header.every((cell) => /^-?[\d.]+$/.test(cell));
    return { delimiter, isCertain, score: width > 1 && !isOneColumn ? share : 0 };
  });
  const best = candidates.reduce((a, b) => (b.score > a.score ? b : a));
  return best.score > 0 ? best : { delimiter: "\t", isCertain: false };
}

export function tidyCsv(text: string, { delimiter }: Layout = layoutOf(text)): Tidied | undefined {
  const body = text.replace(/^"?sep=.*\n/i, "");
  const { data, errors } = Papa.parse<string[]>(body, { delimiter, newline: "\n" });
  const unclosed = errors.find(({ code }) => code === "MissingQuotes");
  if (unclosed)
    throw unusable(
      `Row ${(unclosed.row ?? 0) + 1} of this table opens a quotation mark that is never closed.`,
    );
  return tidyRows(data, delimiter === "," ? "." : undefined);
}

/** `undefined` if there is nothing in it. */
export function tidyRows(given: Grid, usualMark?: "."): Tidied | undefined {
  const rows = given.map((row) => row.map((cell) => cell.trim())).filter(filled);
  if (rows.length === 0) return undefined;
  const above = rows.splice(0, headerIndex(rows));

  const used = new Set<number>();
  for (const row of rows) for (const [index, cell] of row.entries()) if (cell) used.add(index);
  if (used.size > MAX_COLUMNS) throw unusable(`A table may have at most ${MAX_COLUMNS} columns.`);
  const columns = [...used].sort((a, b) => a - b);
  const grid = rows.map((row) => columns.map((index) => row[index] ?? ""));

  const [first = []] = grid;
  if (isData(first)) grid.unshift(namesFor(first.map(() => "")));
  else grid[0] = namesFor(first);
  makeNumbersPlain(grid, usualMark);
  makeDatesPlain(grid);
  const caption = above.map((row) => row.filter(Boolean).join(" ")).join("\n");
  return { content: toCsv(grid), caption: shorten(caption, 2000) || null };
}

/** A title or a note fills far fewer cells than the rows below it. */
function headerIndex(rows: Grid): number {
  const top = rows.slice(0, MAX_CAPTION_ROWS + 1);
  const widest = top.reduce((most, row) => Math.max(most, filled(row)), 0);
  const index = top.findIndex((row) => filled(row) > Math.max(1, widest / 2));
  // A first row that is plainly data has its header above it, however few names that has.
  return index > 0 && isData(rows[index] ?? []) ? index - 1 : Math.max(0, index);
}

/** Years make good names for columns; other numbers do not. */
function isData(row: string[]): boolean {
  const cells = row.filter(Boolean);
  return (
    cells.every((cell) => amountIn(cell.replace(",", "."))) &&
    !cells.every((cell) => /^(19|20)\d\d$/.test(cell))
  );
}

/** Every column can be asked for by a name of its own. */
export function namesFor(header: string[]): string[] {
  const taken = new Set<string>();
  return header.map((cell, index) => {
    const base = oneLine(cell) || `Column ${index + 1}`;
    let name = base;
    for (let count = 2; taken.has(name.toLowerCase()); count++) name = `${base} ${count}`;
    taken.add(name.toLowerCase());
    return name;
  });
}

/** Only what cannot be misread: 2026/4/3, and 03.04.2026 in a column that shows the day to come first. */
function makeDatesPlain([header = [], ...rows]: Grid): void {
  for (const index of header.keys()) {
    const isDayFirst = rows.some((row) =>
      /^(1[3-9]|2\d|3[01])\.(0?[1-9]|1[0-2])\.\d{4}/.test(row[index] ?? ""),
    );
    for (const row of rows) {
      const cell = row[index] ?? "";
      const {
        year,
        month,
        day,
        time = "",
      } = (
        /^(?<year>(19|20)\d\d)\/(?<month>0?[1-9]|1[0-2])\/(?<day>[0-3]?\d)(?<time> \d.*)?$/.exec(
          cell,
        ) ??
        (isDayFirst
          ? /^(?<day>[0-3]?\d)\.(?<month>0?[1-9]|1[0-2])\.(?<year>\d{4})(?<time> \d.*)?$/.exec(cell)
          : null)
      )?.groups ?? {};
      if (year && month && day)
        row[index] = `${year}-${month.padStart(2, "0")}-${day.padStart(2, "0")}${time}`;
    }
  }
}
