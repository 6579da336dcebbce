import { answerWith } from "@/platform/apart-program";
import { forSpreadsheet } from "@/platform/spreadsheet";
import { type CellChange, type RowChange, setCells, withRowChange } from "./changes";
import { parseCsv, toCsv } from "./csv";
import { runQuery } from "./query";
import type { Query } from "./query-input";
import { tidyWritten } from "./written";

const JOBS = {
  query: (csv: string, query: Query) => runQuery(parseCsv(csv), query),
  setCells: (csv: string, changes: CellChange[]) => toCsv(setCells(parseCsv(csv), changes)),
  changeRow: (csv: string, change: RowChange) => toCsv(withRowChange(parseCsv(csv), change)),
  download: (csv: string) => `\ufeff${forSpreadsheet(parseCsv(csv))}\r\n`,
  tidy: tidyWritten,
};

export type Jobs = typeof JOBS;

await answerWith(({ job, csv, input }: { job: keyof Jobs; csv: string; input: never }) =>
  JOBS[job](csv, input),
);
