import type { Grid } from "./csv";

// A number in a table is written 1234.5, perhaps with a unit beside it.

const UNIT = String.raw`[A-Z]{0,2}\p{Sc}|%|[A-Z]{3}|kr\.?|Fr\.|zł|Kč|Ft|lei|円|元`;
const AMOUNT = new RegExp(
  String.raw`^(?<sign>[-+−]?)(?<before>(?:${UNIT})(?<![A-Z])\s?|[A-Z]{3}\s|)(?<inner>[-−]?)(?<digits>[\d.,](?:[\d.,'’\s]{0,40}\d)?(?:[eE][-+]?\d{1,3})?)(?<after>\s?(?:${UNIT})|)$`,
  "u",
);

/** How digits are written where the decimal mark is a point, and where it is a comma. */
const SPELLINGS = {
  ".": /^(\d*|[1-9]\d{0,2}([,'’\s])\d{3}(\2\d{3})*|[1-9]\d?(,\d\d)+,\d{3})(\.\d+)?([eE][-+]?\d+)?$/,
  ",": /^(\d+|[1-9]\d{0,2}([.'’\s])\d{3}(\2\d{3})*)(,\d+)?([eE][-+]?\d+)?$/,
};

type Mark = keyof typeof SPELLINGS;
const MARKS: Mark[] = [".", ","];

/** How sure it is, before any cell is seen, that a table's decimal mark is a point. */
export type Point = "certain" | "likely" | "unknown";

/** 12,- is a price with no cents. */
const NO_CENTS = /(?<=\d[.,])[-–—]{1,2}(?!\d)/;

/** Brackets, or a minus after the digits, mean a negative. */
function piecesOf(cell: string): Record<string, string | undefined> | undefined {
  const signed = cell
    .trim()
    .replace(NO_CENTS, "00")
    .replace(/^\((.+)\)$/, "-$1")
    .replace(/^([^-−]*\d)[-−](\s\D+|\p{Sc})$|^([^-−]+)[-−]$/u, "-$1$2$3");
  return AMOUNT.exec(signed)?.groups;
}

const digitsIn = (cell: string) => piecesOf(cell)?.digits;
const marksFor = (digits: string) => MARKS.filter((mark) => SPELLINGS[mark].test(digits));
const plain = (digits: string, mark: Mark) =>
  digits.replace(mark === "." ? /[,'’\s]/g : /[.'’\s]/g, "").replace(",", ".");

/** A number in any spelling, even if it could be read in two ways. */
export function looksLikeAmount(cell: string): boolean {
  const digits = digitsIn(cell);
  return digits !== undefined && marksFor(digits).length > 0;
}

/** The plain number in a cell, and its unit, if the cell alone leaves no doubt. */
export function amountIn(cell: string): { number: string; unit: string } | undefined {
  const pieces = piecesOf(cell.replace(/[！-～]/g, (wide) => wide.normalize("NFKC")));
  if (!pieces) return undefined;
  const { sign = "", before = "", inner = "", digits = "", after = "" } = pieces;
  const unit = (before + after).trim();
  const minus = /[-−]/.test(sign + inner) ? "-" : "";
  if (/^(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(digits)) return { number: minus + digits, unit };

  const [mark, other] = marksFor(digits);
  // Bare, 1,2 may be a list, 612 345 678 a telephone number, and 10.100.100.100 an address.
  const isNumber =
    unit || NO_CENTS.test(cell) || /\D\d{3}[.,]\d\d?$|,\d{3}[.,]|\.\d{3},|['’]/.test(digits);
  return mark && !other && isNumber ? { number: minus + plain(digits, mark), unit } : undefined;
}

/** The decimal marks that some of these cells can only be read with. */
function provenMarks(cells: string[]): Mark[] {
  const proven = new Set<Mark>();
  for (const cell of cells) {
    const [mark, other] = marksFor(digitsIn(cell) ?? "");
    if (mark && !other) proven.add(mark);
  }
  return [...proven];
}

/** Lists such as 1,2,3, and addresses such as 10.100.100.100, have cells that are no numbers. */
function isNumeric(cells: string[]): boolean {
  const digits = cells.flatMap((cell) => digitsIn(cell) ?? []);
  const filled = cells.filter(Boolean).length;
  return digits.length * 2 >= filled && digits.every((each) => marksFor(each).length > 0);
}

/** Beside a column with decimal points, 1,2 and 3,10 are lists, unless something shows them to be amounts. */
function hasDecimalCommas(cells: string[], point: Point): boolean {
  const withComma = cells.filter((cell) => cell.includes(","));
  const decimals = new Set(withComma.map((cell) => /,(\d*)/.exec(cell)?.[1]?.length));
  return withComma.some(amountIn) || (point === "unknown" && decimals.size === 1);
}

/**
 * Rewrites numbers in place. A column's decimal mark is the one that its cells prove, or else the
 * table's. Where nothing tells what 1,234 means, it stays as typed.
 */
export function makeNumbersPlain([header = [], ...rows]: Grid, point: Point): void {
  const cellsOf = (index: number) => rows.map((row) => row[index] ?? "");
  const columns = header.map((_, index) => {
    const cells = cellsOf(index);
    return isNumeric(cells) ? provenMarks(cells) : undefined;
  });
  const proven = new Set(columns.flatMap((marks) => marks ?? []));
  if (point === "certain" || (point === "likely" && proven.size === 0)) proven.add(".");
  const ofTable = proven.size === 1 ? [...proven][0] : undefined;

  for (const [index, marks] of columns.entries()) {
    const mark = marks?.length === 1 ? marks[0] : marks?.length === 0 && ofTable;
    if (!mark || (mark === "," && !ofTable && !hasDecimalCommas(cellsOf(index), point))) continue;
    for (const row of rows) {
      const cell = row[index] ?? "";
      const digits = digitsIn(cell);
      // Spaces alone also group the digits of a telephone number.
      if (!digits || (marks?.length === 0 && /^\+?[\d\s]{10,}$/.test(cell))) continue;
      row[index] = cell.replace(NO_CENTS, "00").replace(digits, plain(digits, mark));
    }
  }
}
