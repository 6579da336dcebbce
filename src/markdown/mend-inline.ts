import { mayBecomeFormula } from "./maths/delimiters";

// A whole `\ce{…}` is a node, and so is not among the marks.
const OPEN_CHEMISTRY = /(?<![\w:])\\(?:c|ce|ce\{.*)$/;

/** A stretch of source, beside a copy of equal length in which only unpaired marks remain. */
interface Draft {
  source: string;
  marks: string;
}

/** Closes the code and emphasis that a text leaves open, and holds back an unfinished formula or address. */
export function mendInline(source: string, unparsed: string): string {
  let draft = { source, marks: unparsed.replace(/\\[^\w\s([]/g, "……") };
  draft = withoutOpenFormula(closeCode(draft));
  draft = remove(draft, draft.marks.search(OPEN_CHEMISTRY));
  draft = withoutOpenLink(draft);
  draft = remove(draft, draft.marks.search(/(?<![\s*_~\\])[\s*_~\\]*(?:(?<!\S)!)?$/));
  const mended = draft.source + emphasisClosers(draft.marks);
  return mended === source.trimEnd() ? source : mended;
}

function remove(draft: Draft, from: number, to = draft.source.length): Draft {
  if (from < 0) return draft;
  const cut = (text: string) => text.slice(0, from) + text.slice(to);
  return { source: cut(draft.source), marks: cut(draft.marks) };
}

function closeCode(draft: Draft): Draft {
  const opener = /`+/.exec(draft.marks);
  if (!opener) return draft;
  const { 0: ticks, index } = opener;
  const code = draft.source.slice(index + ticks.length).replace(/[\s`]+$/, "");
  if (!code) return remove(draft, index);
  const source = draft.source.slice(0, index) + ticks + code + ticks;
  return { source, marks: draft.marks.slice(0, index).padEnd(source.length, "…") };
}

function withoutOpenFormula(draft: Draft): Draft {
  const openers = /\\\((?!.*\\\))|\\\[(?!.*\\\])|(?<!\$)\$\$(?=[^$]*\$?$)|(?<![\w$])\$(?!.*\$)/gs;
  for (const { 0: opener, index } of draft.marks.matchAll(openers)) {
    const tex = draft.source.slice(index + opener.length);
    if (!/`|\\[)\]]/.test(tex) && mayBecomeFormula(opener, tex)) return remove(draft, index);
  }
  return draft;
}

function withoutOpenLink(draft: Draft): Draft {
  const label = String.raw`(?<!\\)(!?)\[([^[\]]*)`;
  const address = String.raw`\((?:[^()\n]|\([^()\n]*\)?)*`;
  const link = new RegExp(String.raw`${label}(?:\](?:${address}|\[[^[\]]*)?)?$`).exec(draft.marks);
  if (!link) return draft;
  const { 0: written, 1: bang, 2: text = "", index } = link;
  const before = draft.marks.charAt(index - 1);
  // A whole `[^1]` or `[text][label]` is a reference that only waits for its definition.
  if (/^\[\^[^\]]+\]/.test(written)) return remove(draft, index + written.indexOf("]") + 1);
  if (before === "]" && written.endsWith("]")) return draft;
  if (text.startsWith("^") || (bang && !/\w/.test(before))) return remove(draft, index);
  if (/\w/.test(before) && text && !bang && !written.includes("](")) return draft;
  const bracket = index + (bang ? 1 : 0);
  return remove(remove(draft, bracket + 1 + text.length), bracket, bracket + 1);
}

function emphasisClosers(marks: string): string {
  // A mark inside a word, as in `2*3` or `snake_case`, is more often meant as it is.
  const openers = marks.match(/(?<![\w*])(?:\*{1,3}|_{1,3})(?=[^\s*_.,])|~~(?=[^\s~])/g) ?? [];
  return openers.toReversed().join("");
}
