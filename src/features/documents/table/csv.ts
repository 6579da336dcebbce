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

// A spreadsheet would run these, unless they are only a number.
const FORMULA = /^(?![+-]\d+(\.\d+)?(e[+-]?\d+)?%?$)(\s*[=+\-@＝＋－＠]|[\t\r])/;

/** For a spreadsheet to open or paste, with what looks like a formula marked as text. */
export function forSpreadsheet(grid: Grid, delimiter = ","): string {
  // Quoted too, for a spreadsheet that would split the cell at another delimiter.
  const quotes = (cell: string) => /[;\t]/.test(cell);
  return Papa.unparse(grid, { delimiter, escapeFormulae: FORMULA, quotes });
}
