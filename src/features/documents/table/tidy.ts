import { unusable } from "@/platform/errors";
import { oneLine, shorten } from "@/platform/text";
import { type Grid, toCsv } from "./csv";
import { makeDatesPlain } from "./dates";
import { filled, partsOf } from "./header";
import { makeNumbersPlain, type Point } from "./numbers";
import { splitRows } from "./split";

// From a table as someone saved it to the one form that Parley keeps.

const DELIMITERS = ["\t", ";", ",", "|"];
const MAX_COLUMNS = 500;
const SAMPLE_ROWS = 200;

export interface Tidied {
  content: string;
  caption: string | null;
}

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
    const rows = splitRows(text.slice(0, 1_000_000), delimiter, SAMPLE_ROWS).rows.filter(filled);
    const { width, share } = usualWidth(rows);
    const header = rows.find(({ length }) => length === width) ?? [];
    const isCertain =
      share >= 0.75 &&
      rows.length >= 3 &&
      // A log puts a comma before its milliseconds.
      !/\d:\d\d:\d\d,\d{3}\b/.test(header.join(delimiter)) &&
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

export function tidyCsv(text: string, { delimiter }: Layout): Tidied | undefined {
  const body = text.replace(/^"?sep=.*\n/i, "");
  const { rows, unclosed } = splitRows(body, delimiter);
  if (unclosed)
    throw unusable(`Row ${unclosed} of this table opens a quotation mark that is never closed.`);
  return tidyRows(rows, delimiter === "," ? "likely" : "unknown");
}

/** `undefined` if there is nothing in it. */
export function tidyRows(given: Grid, point: Point): Tidied | undefined {
  if (!given.some(filled)) return undefined;
  const { above, header = [], body } = partsOf(given.map((row) => row.map((cell) => cell.trim())));
  const rows = [header, ...body];

  const used = new Set<number>();
  for (const row of rows) for (const [index, cell] of row.entries()) if (cell) used.add(index);
  if (used.size > MAX_COLUMNS) throw unusable(`A table may have at most ${MAX_COLUMNS} columns.`);
  const columns = [...used].sort((a, b) => a - b);
  const grid = rows.map((row) => columns.map((index) => row[index] ?? ""));

  grid[0] = namesFor(grid[0] ?? []);
  makeNumbersPlain(grid, point);
  makeDatesPlain(grid);
  const caption = above.map((row) => row.filter(Boolean).join(" ")).join("\n");
  return { content: toCsv(grid), caption: shorten(caption, 2000) || null };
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
