/** Decides from text alone whether a `$` or a `\[` opens maths or is prose. */

import { findEnvironment, findEnvironmentEnd } from "./environments";

export const CLOSERS: Record<string, string> = { $: "$", $$: "$$", "\\(": "\\)", "\\[": "\\]" };

export const CHEMISTRY = "\\ce{";

// Without a bound, a text of openers that never close would take quadratic time.
export const MAX_INLINE_LENGTH = 2000;

const TEX_SIGN = /[\\^_=]/;
const PRICE =
  /^\d[\d.,]*[kmb]?(?:[.,;:!?)*]+\s+\p{L}{2}|\s+(?:to|or|\p{L}{3})|\/\p{L}{3}|[，。、])/iu;
const DANGLING = /(?<![\^_\\])[-–/,:(]$/;
const BRACKETED_PROSE = /^(?:[\d,–-]+|\p{L}{3}[\p{L} ]*)$/u;

export function isDisplay(opener: string): boolean {
  return opener === "$$" || opener === "\\[" || Boolean(findEnvironment(opener));
}

/** Whether `tex`, found between `opener` and its closer and followed by `next`, is a formula. */
export function isFormula(opener: string, tex: string, next: string): boolean {
  if (!tex.trim()) return false;
  if (opener === "\\(") return true;
  if (opener === "\\[") return !BRACKETED_PROSE.test(tex);
  if (/\d/.test(next) || DANGLING.test(tex.trim())) return false;
  if (opener === "$$") return TEX_SIGN.test(tex) || !(next === "$" || hasWords(tex));
  const isPadded = /^\s/.test(tex);
  if (isPadded !== /\s$/.test(tex)) return false;
  if (isPadded) return TEX_SIGN.test(tex) || /^\s\p{L}\s$/u.test(tex);
  return TEX_SIGN.test(tex) || !PRICE.test(tex);
}

/** Whether `tex`, which follows `opener` and has no closer yet, may still turn out to be a formula. */
export function mayBecomeFormula(opener: string, tex: string): boolean {
  if (opener === "\\(") return true;
  if (opener === "$" && (tex.includes("\n") || PRICE.test(tex))) return false;
  return !hasWords(tex) || tex.includes("\\");
}

function hasWords(tex: string): boolean {
  return /\s[a-z]{3,}\s+[a-z]{2,}|[\p{sc=Han}\p{sc=Arabic}\p{sc=Cyrillic}]{2}/iu.test(tex);
}

export interface Opening {
  index: number;
  opener: string;
  /** "Price: $$" ends the same way as a sentence that opens a formula; the next line tells them apart. */
  isDoubtful: boolean;
}

/** Where a line opens a display formula that it does not close. */
export function findOpening(line: string): Opening | undefined {
  const environment = findEnvironment(line);
  if (environment) return { index: 0, opener: environment, isDoubtful: false };
  if (line.startsWith("|") || !/\$\$|\\\[/.test(line)) return undefined;
  for (const match of line.matchAll(/(`+).*?\1|\${3,}|\$\$.*?\$\$|\\\[.*?\\\]|(\$\$|\\\[)|\\./g)) {
    const { 2: opener, index } = match;
    if (!opener) continue;
    const rest = line.slice(index + opener.length).trim();
    if (rest) return readsAsTex(rest) ? { index, opener, isDoubtful: false } : undefined;
    return { index, opener, isDoubtful: index > 0 && opener === "$$" };
  }
  return undefined;
}

/** Where in `line` the closer starts and ends, if it closes the display formula that holds `above` so far. */
export function findClosing(
  opener: string,
  above: string,
  line: string,
): [number, number] | undefined {
  const closer = CLOSERS[opener];
  if (!closer) return findEnvironmentEnd(above, line);
  const index = line.indexOf(closer);
  return index < 0 ? undefined : [index, index + closer.length];
}

/** Whether a paragraph ends inside delimiters that may span lines. */
export function leavesOpen(paragraph: string): boolean {
  const unpaired = paragraph.replace(/(`+).*?\1|\$\$.*?\$\$|\\\(.*?\\\)|\\\[.*?\\\]/gs, "");
  return /\$\$|\\[([]/.test(unpaired);
}

export function readsAsTex(line: string): boolean {
  if (hasWords(line)) return line.includes("\\");
  return TEX_SIGN.test(line) || /^[a-z]\b(?!.*[a-z]{3})/i.test(line.trim());
}
