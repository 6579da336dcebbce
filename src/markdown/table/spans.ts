/** Decides from text alone which pipes of a table's row belong to code or maths. */

import {
  CLOSERS,
  isFormula,
  MAX_INLINE_LENGTH,
  mayBecomeFormula,
} from "@/markdown/maths/delimiters";

export interface Span {
  start: number;
  end: number;
  opener: string;
  isClosed: boolean;
}

const OPENERS = /`+|\\[([]|\\.|(?<!\$)\$\$|(?<![\w$])\$/g;
// A sign that stands at the edge of its cell, as in "| Ctrl+` |" or "| $ |"
const AT_CELL_EDGE = /^\s+\|(?:\s|$)/;
const PRICE_CELL = /^\d[\d.,]*[kmb]?(?:\/\w+)?\s+\|(?:\s|$)/;
// As in `$2 | n$`
const DIVIDES = /^\d+ \| [^|]*[a-z\\][^|]*$/;

/** The row's code and formulas. While it arrives, the last of them may still lack its closer. */
export function findSpans(row: string, isArriving = false): Span[] {
  const spans: Span[] = [];
  for (const { 0: opener, index: start } of row.matchAll(OPENERS)) {
    if (start < (spans.at(-1)?.end ?? 0)) continue;
    const isCode = opener.startsWith("`");
    if (!isCode && !(opener in CLOSERS)) continue;
    const from = start + opener.length;
    const rest = row.slice(from, from + MAX_INLINE_LENGTH);
    const length = findCloser(opener, rest);
    if (length >= 0) {
      const body = rest.slice(0, length);
      const end = from + length + opener.length;
      if (isCode ? isOneCode(body) : isOneFormula(opener, body, row.charAt(end)))
        spans.push({ start, end, opener, isClosed: true });
    } else if (isArriving && (isCode ? !AT_CELL_EDGE.test(rest) : mayBeOneFormula(opener, rest))) {
      spans.push({ start, end: row.length, opener, isClosed: false });
    }
  }
  return spans;
}

function findCloser(opener: string, rest: string): number {
  const marks = opener.startsWith("`") ? /`+/g : opener === "$$" ? /\\.|\$\$/g : /\\.|\$/g;
  for (const { 0: mark, index } of rest.matchAll(marks))
    if (mark === (CLOSERS[opener] ?? opener)) return index;
  return -1;
}

function isOneCode(code: string): boolean {
  return code.trim() === "|" || !AT_CELL_EDGE.test(code);
}

function isOneFormula(opener: string, tex: string, next: string): boolean {
  if (tex.includes("`") || !isFormula(opener, tex, next)) return false;
  if (opener.startsWith("\\")) return true;
  if (AT_CELL_EDGE.test(tex) || /\s\|\s+$/.test(tex)) return false;
  if (PRICE_CELL.test(tex)) return DIVIDES.test(tex);
  // Bars at an end come in pairs in `$|x|$`, and not in `|$HOME|$PATH|`.
  const isUnpaired = /^\||\|$/.test(tex) && tex.split("|").length % 2 === 0;
  return !isUnpaired || tex.includes("\\");
}

function mayBeOneFormula(opener: string, tex: string): boolean {
  if (tex.includes("`") || !mayBecomeFormula(opener, tex)) return false;
  return opener.startsWith("\\") || !(AT_CELL_EDGE.test(tex) || PRICE_CELL.test(tex));
}
