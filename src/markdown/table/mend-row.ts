import { findSpans } from "./spans";

/** An arriving row with its open code closed, or its open formula held back, if a pipe would split it. */
export function mendRow(row: string): string {
  const span = findSpans(row, true).at(-1);
  if (!span || span.isClosed || !row.includes("|", span.start)) return row;
  if (!span.opener.startsWith("`")) return row.slice(0, span.start);
  return row.replace(/[\s`]+$/, "") + span.opener;
}
