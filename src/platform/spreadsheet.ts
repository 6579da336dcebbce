import Papa from "papaparse";

// A spreadsheet would run these, unless they are only a number.
const FORMULA = /^(?![+-]\d+(\.\d+)?(e[+-]?\d+)?%?$)(\s*[=+\-@＝＋－＠]|[\t\r])/;

/** For a spreadsheet to open or paste, with what looks like a formula marked as text. */
export function forSpreadsheet(grid: string[][], delimiter = ","): string {
  // Quoted too, for a spreadsheet that would split the cell at another delimiter.
  const quotes = (cell: string) => /[;\t]/.test(cell);
  return Papa.unparse(grid, { delimiter, escapeFormulae: FORMULA, quotes });
}
