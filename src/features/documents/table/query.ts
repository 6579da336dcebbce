import { Decimal } from "decimal.js";
import { unusable } from "@/platform/errors";
import { columnIndex } from "./columns";
import type { Grid } from "./csv";
import { amountIn } from "./numbers";
import { sortedPlaces } from "./order";
import type { Query } from "./query-input";

const Exact = Decimal.clone({ precision: 200 });
const AVERAGE_DECIMALS = 10;
const NO_VALUE = /^(|-|–|—|n\/?a|null|none)$/i;
const UNCLEAR_DATE = /^\d\d?[/.-]\d\d?[/.-]\d\d(\d\d)?(\s|$)/;
const TOTAL = "(sub-?)?total(s|e|es)?|sum|(zwischen|gesamt)?summe|gesamt|totaal";
const TOTAL_LABEL = new RegExp(String.raw`^(${TOTAL})\b|\b(${TOTAL})\W*$|[合小総]計`, "i");
const MAX_LABEL_LENGTH = 40;
const MAX_NAMED_ROWS = 10;

export interface Result {
  columns: string[];
  rows: Grid;
  /** How many rows of the table passed the filter, and how many the result has before its limit. */
  matched: number;
  length: number;
  warning?: string;
}

interface Row {
  /** From 1, under the header. */
  number: number;
  cells: string[];
}

export function runQuery([header = [], ...body]: Grid, query: Query): Result {
  const tests = query.where.map((condition) => testFor(header, condition));
  const matched = body
    .map((cells, index) => ({ number: index + 1, cells }))
    .filter(({ cells }) => tests.every((test) => test(cells)));

  const isSummary = query.groupBy.length + query.totals.length > 0;
  const [names = [], ...all] = isSummary
    ? summarise(header, matched, query)
    : [["#", ...header], ...matched.map(({ number, cells }) => [String(number), ...cells])];
  const shown =
    !isSummary && query.columns?.length
      ? [0, ...query.columns.map((name) => columnIndex(header, name) + 1)]
      : [...names.keys()];
  const pick = (row: string[] = []) => shown.map((index) => row[index] ?? "");

  const warning = isSummary && totalsWarning(matched);
  return {
    columns: pick(names),
    rows: placesIn(names, all, query)
      .slice(query.offset, query.offset + query.limit)
      .map((place) => pick(all[place])),
    matched: matched.length,
    length: all.length,
    ...(warning && { warning }),
  };
}

function totalsWarning(rows: Row[]): string | undefined {
  const numbers = rows
    .filter(({ cells }) =>
      cells.some((cell) => cell.length <= MAX_LABEL_LENGTH && TOTAL_LABEL.test(cell)),
    )
    .map(({ number }) => number);
  if (numbers.length === 0) return undefined;
  if (numbers.length === 1)
    return `Row ${numbers[0]} looks like a total and was counted too. Filter it out if it is.`;
  const named = numbers.slice(0, MAX_NAMED_ROWS).join(", ");
  return `Rows ${named}${numbers.length > MAX_NAMED_ROWS ? " and more" : ""} look like totals and were counted too. Filter them out if they are.`;
}

function placesIn(names: string[], rows: Grid, { sortBy, descending = false }: Query): number[] {
  if (!sortBy) return [...rows.keys()];
  const index = columnIndex(names, sortBy);
  return sortedPlaces(
    rows.map((row) => orderable(row[index] ?? "")),
    descending,
  );
}

function orderable(cell: string): string {
  if (!UNCLEAR_DATE.test(cell)) return cell;
  throw unusable(
    `${cell} cannot be put in order, as its day and month could be either way round. Ask the user which, and use runCode.`,
  );
}

function testFor(header: string[], { column, op, value }: Query["where"][number]) {
  const index = columnIndex(header, column);
  const wanted = value.trim().toLowerCase();
  const number = amountIn(value)?.number;
  return (cells: string[]): boolean => {
    const cell = cells[index] ?? "";
    if (op === "contains") return cell.toLowerCase().includes(wanted);
    const own = number && amountIn(cell)?.number;
    if (op === "=" || op === "!=") {
      // A code such as 007 is not the number 7.
      const isSame =
        own && ![own, number].some((each) => /^0\d/.test(each))
          ? new Exact(own).eq(number)
          : cell.toLowerCase() === wanted;
      return isSame === (op === "=");
    }
    if (NO_VALUE.test(cell)) return false;
    if (number && !own) throw notANumber(column, cell);
    // A day is compared with the day of a time.
    const text = orderable(cell)
      .toLowerCase()
      .slice(0, /^\d{4}-\d\d-\d\d$/.test(wanted) ? 10 : undefined);
    const order = own ? new Exact(own).cmp(number) : text.localeCompare(wanted, "en");
    return order === 0 ? op.endsWith("=") : order < 0 === op.startsWith("<");
  };
}

function notANumber(column: string, cell: string, row?: number): Error {
  const why = /^\d+,\d{3}$/.test(cell) ? "could be a decimal or thousands" : "is not a number";
  return unusable(
    `“${cell.slice(0, 100)}” in ${column}${row ? `, row ${row},` : ""} ${why}. Filter it out first, or have it corrected.`,
  );
}

function summarise(header: string[], rows: Row[], { groupBy, totals: asked }: Query): Grid {
  const totals = asked.length > 0 ? asked : [{ fn: "count" as const }];
  const keys = groupBy.map((name) => columnIndex(header, name));
  const keyOf = (row?: Row) => keys.map((index) => row?.cells[index] ?? "");
  // As `=` does, a group ignores case.
  const groups =
    keys.length > 0
      ? [...Map.groupBy(rows, (row) => JSON.stringify(keyOf(row)).toLowerCase()).values()]
      : [rows];
  return [
    [
      ...keys.map((index) => header[index] ?? ""),
      ...totals.map(({ fn, column }) => (column ? `${fn}(${column})` : fn)),
    ],
    ...groups.map((group) => [
      ...keyOf(group[0]),
      ...totals.map((total) => totalOf(header, group, total)),
    ]),
  ];
}

function totalOf(header: string[], rows: Row[], { fn, column }: Query["totals"][number]): string {
  if (fn === "count" && (!column || column === "*")) return String(rows.length);
  if (!column) throw unusable(`Name the column to take the ${fn} of.`);
  const index = columnIndex(header, column);
  const cells = rows.map(({ number, cells }) => ({ number, cell: cells[index] ?? "" }));
  if (fn === "count") return String(cells.filter(({ cell }) => cell).length);

  const given = cells.filter(({ cell }) => !NO_VALUE.test(cell));
  if (
    (fn === "min" || fn === "max") &&
    !given.some(({ cell }) => (/^[\d\s,.-]+$/.test(cell) && !/\d-\d/.test(cell)) || amountIn(cell))
  ) {
    const texts = given.map(({ cell }) => orderable(cell));
    return texts[sortedPlaces(texts, fn === "max")[0] ?? 0] ?? "";
  }
  const amounts = given.map(({ cell, number }) => {
    const amount = amountIn(cell);
    if (!amount) throw notANumber(column, cell, number);
    return amount;
  });
  const [unit, other] = new Set(amounts.flatMap(({ unit }) => unit || []));
  if (other)
    throw unusable(`${column} mixes ${unit} and ${other}. Filter it to one of them first.`);
  if (amounts.length === 0) return fn === "sum" ? "0" : "";

  const combine = { min: Exact.min, max: Exact.max, sum: Exact.add, avg: Exact.add }[fn].bind(
    Exact,
  );
  const result = amounts.map(({ number }) => new Exact(number)).reduce((a, b) => combine(a, b));
  const value =
    fn === "avg" ? result.div(amounts.length).toDecimalPlaces(AVERAGE_DECIMALS) : result;
  return [value.toFixed(), unit].join(" ").trim();
}
