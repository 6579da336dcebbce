import type { Grid } from "./csv";

// A number in a table is written 1234.5, perhaps with a unit beside it.

const UNIT = String.raw`\p{Sc}|%|[A-Z]{3}|kr\.?|zł|円`;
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

function digitsIn(cell: string): string | undefined {
  return AMOUNT.exec(cell.replace(/^\((.+)\)$/, "$1"))?.groups?.digits;
}

/** The plain number in a cell, and its unit. Brackets or a minus at the end mean a negative. */
export function amountIn(cell: string): { number: string; unit: string } | undefined {
  const bare = cell
    .trim()
    .replace(/[！-～]/g, (wide) => wide.normalize("NFKC"))
    .replace(/^\((.+)\)$|^([\d.]+)-$/, "-$1$2");
  const {
    sign = "",
    before = "",
    inner = "",
    digits = "",
    after = "",
  } = AMOUNT.exec(bare)?.groups ?? {};
  if (!/^(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(digits)) return undefined;
  return { number: (/[-−]/.test(sign + inner) ? "-" : "") + digits, unit: (before + after).trim() };
}

/** The decimal marks that some of these cells can only be read with. */
function provenMarks(cells: string[]): Mark[] {
  const proven = new Set<Mark>();
  for (const cell of cells) {
    const digits = digitsIn(cell) ?? "";
    const [mark, other] = MARKS.filter((each) => SPELLINGS[each].test(digits));
    if (mark && !other) proven.add(mark);
  }
  return [...proven];
}

/** Lists such as 1,2,3, and addresses such as 10.100.100.100, have cells that are no numbers. */
function isNumeric(cells: string[]): boolean {
  const digits = cells.flatMap((cell) => digitsIn(cell) ?? []);
  const filled = cells.filter(Boolean).length;
  return (
    digits.length * 2 >= filled &&
    digits.every((each) => MARKS.some((mark) => SPELLINGS[mark].test(each)))
  );
}

/**
 * Rewrites numbers in place. A column's decimal mark is the one that its cells prove, or else the
 * table's. Where nothing tells what 1,234 means, it stays as typed.
 */
export function makeNumbersPlain([header = [], ...rows]: Grid, usual: Mark | undefined): void {
  const columns = header.map((_, index) => {
    const cells = rows.map((row) => row[index] ?? "");
    return isNumeric(cells) ? provenMarks(cells) : undefined;
  });
  const [first, second] = new Set(columns.flatMap((marks) => marks ?? []));
  const ofTable = second ? undefined : (first ?? usual);

  for (const [index, marks] of columns.entries()) {
    const mark = marks?.length === 1 ? marks[0] : marks?.length === 0 && ofTable;
    if (!mark) continue;
    for (const row of rows) {
      const cell = row[index] ?? "";
      const digits = digitsIn(cell);
      // Spaces alone also group the digits of a telephone number.
      if (!digits || (marks?.length === 0 && /^\+?[\d\s]{10,}$/.test(cell))) continue;
      const plain = digits.replace(mark === "." ? /[,'’\s]/g : /[.'’\s]/g, "").replace(",", ".");
      row[index] = cell.replace(digits, plain);
    }
  }
}
