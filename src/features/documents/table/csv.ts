import Papa from "papaparse";

/** The header, then the rows. All are equally long. */
export type Grid = string[][];

export function parseCsv(csv: string): Grid {
  const { data } = Papa.parse<string[]>(csv, { delimiter: ",", newline: "\n" });
  return data.length > 0 ? data : [[""]];
}

export function toCsv(grid: Grid): string {
  return Papa.unparse(grid, { newline: "\n" });
}
