import fc from "fast-check";
import { expect, test } from "vitest";
import { passagesOf } from "@/features/documents/passages";
import { applySplice, spliceBetween } from "@/features/documents/splice";
import { parseCsv, toCsv } from "@/features/documents/table/csv";
import { runQuery } from "@/features/documents/table/query";
import { queryInput } from "@/features/documents/table/query-input";
import { forSpreadsheet } from "@/platform/spreadsheet";

const TABLE = parseCsv(`Name,Team,Pay,Code,Start,Seen,Fee
Ann,Red,0.1,007,2026-03-02 09:00,03/04/2026,$5
Bo,red,0.2,7,2026-03-01,04/03/2026,€5
Cy,Blue,9007199254740993,x,2026-04-01,,($2)
Di,Blue,n/a,,,,`);

const ask = (query) => runQuery(TABLE, queryInput.parse(query));
const where = (column, op, value) => ({ where: [{ column, op, value }], columns: ["Name"] });
const total = (fn, column) => ({ totals: [{ fn, column }] });

test.for([
  [total("sum", "pay"), "9007199254740993.3"],
  [{ groupBy: ["Team"], ...total("avg", "Pay") }, "Red,0.15;Blue,9007199254740993"],
  [{ groupBy: ["Team"], sortBy: "Team" }, "Blue,2;Red,2"],
  [total("max", "Start"), "2026-04-01"],
  [total("min", "Pay"), "0.1"],
  [{ ...where("Name", "!=", "bo"), ...total("sum", "Fee") }, "3 $"],
  [{ ...where("Name", "=", "nobody"), ...total("count") }, "0"],
  [where("Pay", ">", 0.1), "2,Bo;3,Cy"],
  [where("Pay", "=", "0.20"), "2,Bo"],
  [where("Code", "=", "7"), "2,Bo"],
  [where("Code", "=", "007"), "1,Ann"],
  [where("Code", "=", ""), "4,Di"],
  [where("Start", "<=", "2026-03-02"), "1,Ann;2,Bo"],
  [where("Team", "contains", "LU"), "3,Cy;4,Di"],
  [{ columns: ["Name"], sortBy: "Pay", descending: true, limit: 2, offset: 1 }, "2,Bo;1,Ann"],
])("%j gives %s", ([query, rows]) => {
  expect(ask(query).rows.join(";")).toBe(rows);
});

test.for([
  [total("sum", "Code"), "“x” in Code, row 3, is not a number"],
  [total("sum", "Fee"), "mixes $ and €"],
  [total("sum", "Wage"), "The columns are: Name, Team"],
  [where("Seen", ">", "2026-01-01"), "either way round"],
  [total("max", "Seen"), "either way round"],
])("%j is refused, not guessed", ([query, words]) => {
  expect(() => ask(query)).toThrow(words);
});

test.for(["Total", "Total Q1", "Q1 total:", "Zwischensumme"])(
  "a row named %s is pointed out",
  (name) => {
    const table = [
      ["day", "a", "n"],
      ["1", "Totally new", "1"],
      ["2", name, "1"],
    ];
    expect(runQuery(table, queryInput.parse(total("sum", "n"))).warning).toContain("Row 2 ");
  },
);

const sumOf = (cell) => runQuery([["n"], [cell]], queryInput.parse(total("sum", "n"))).rows[0][0];

test.for([
  ["1,250.00", "1250"],
  ["1,250,000", "1250000"],
  ["1.234,50-", "-1234.5"],
  ["1234.50- €", "-1234.5 €"],
  ["R$ 1.234,50", "1234.5 R$"],
  ["2,50 €", "2.5 €"],
  ["12,-", "12"],
  ["12.-", "12"],
])("%s, typed into a cell, counts as %s", ([cell, sum]) => {
  expect(sumOf(cell)).toBe(sum);
});

test.for(["1,250", "1,2", "10.100.100.100", "612 345 678", "100-ABC", "#REF!"])(
  "%s is not totalled",
  (cell) => {
    expect(() => sumOf(cell)).toThrow(cell);
  },
);

test("for a spreadsheet, what looks like a formula stays text, and a number stays a number", () => {
  const cells = ["=1+1", "+A1", "-2+3", "@SUM(A1)", " =1", "=1\n2", "a;=1", "-5", "+1.5"];
  expect(parseCsv(forSpreadsheet([cells]))).toEqual([
    [...cells.slice(0, 6).map((cell) => `'${cell}`), ...cells.slice(6)],
  ]);
  expect(forSpreadsheet([["a;=1"]])).toBe('"a;=1"');
});

const SEEDED = { seed: 1, numRuns: 300 };
const text = fc.string({ unit: fc.constantFrom(...'ab ,"\n😀') });

test("any grid survives being stored", () => {
  const grids = fc
    .integer({ min: 1, max: 3 })
    .chain((width) =>
      fc.array(fc.array(text, { minLength: width, maxLength: width }), { minLength: 1 }),
    );
  fc.assert(
    fc.property(grids, (grid) => void expect(parseCsv(toCsv(grid))).toEqual(grid)),
    SEEDED,
  );
});

test("a splice leads from any text to any other", () => {
  fc.assert(
    fc.property(text, text, (a, b) => void expect(applySplice(a, spliceBetween(a, b))).toBe(b)),
    SEEDED,
  );
});

test("every word of a document is in a passage", () => {
  const words = Array.from({ length: 9000 }, (_, index) => `w${index}`);
  const passages = [...passagesOf({ kind: "text", content: words.join(" ") })];
  expect(new Set(passages.flatMap(({ text }) => text.trim().split(" ")))).toEqual(new Set(words));
});

test("numbers are understood as people type them", () => {
  const table = parseCsv("n\n１２\n−1\n2-\n(3)\n1e2");
  expect(runQuery(table, queryInput.parse(total("sum", "n"))).rows).toEqual([["106"]]);
});
