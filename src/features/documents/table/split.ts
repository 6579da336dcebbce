export interface Split {
  rows: string[][];
  /** The first row, from 1, that opens a quotation mark and never closes it. */
  unclosed?: number;
}

/** Cuts delimited text into cells, allowing for the ways in which people and programs bend the rules. */
export function splitRows(text: string, delimiter: string, maxRows = Infinity): Split {
  const mark = `\\u${delimiter.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const pad = delimiter === " " ? "" : " *";
  const spellings = [
    // Exports write ="007" to make a spreadsheet keep the zeros.
    `${pad}=?"(?<quoted>[^"]*(?:""[^"]*)*)"${pad}`,
    // "Big" box
    `${pad}(?:"[^"\\n]*"[^"${mark}\\n]*)+`,
    // "12" pipe"
    `${pad}"(?<loose>[^\\n]*?)"`,
    `(?<open>${pad}")?[^${mark}\\n]*`,
  ];
  const cell = new RegExp(`(?<typed>${spellings.join("|")})(?<end>${mark}|\\n|$)`, "y");

  const split: Split = { rows: [] };
  let row: string[] = [];
  while (split.rows.length < maxRows) {
    const { typed = "", quoted, loose, open, end } = cell.exec(text)?.groups ?? {};
    if (open) split.unclosed ??= split.rows.length + 1;
    row.push((quoted ?? loose)?.replaceAll('""', '"') ?? typed);
    if (end === delimiter) continue;
    split.rows.push(row);
    row = [];
    if (!end) break;
  }
  return split;
}
