import type { Draft } from "./document";
import { pageStarts } from "./pages";

const PASSAGE_LENGTH = 1500;
const OVERLAP_LENGTH = 150;
const PART_LENGTH = 12_000;

type Text = Pick<Draft, "kind" | "content">;

/** Where each of the stretches begins that a model reads one at a time: a PDF's pages, or else equal parts. */
export function partStarts({ kind, content }: Text): number[] {
  const starts = kind === "pdf" ? pageStarts(content) : [];
  if (starts.length > 0) return starts;
  for (let at = 0; at < content.length; at = cutAfter(content, at, PART_LENGTH)) starts.push(at);
  return starts.length > 0 ? starts : [0];
}

/** The end of a stretch of about this length: at a line's end or else a word's, if one is near. */
function cutAfter(text: string, start: number, length: number): number {
  if (start + length >= text.length) return text.length;
  const half = length >> 1;
  const near = text.slice(start + half, start + length);
  const last = near.lastIndexOf("\n") + 1 || near.lastIndexOf(" ") + 1;
  return start + half + (last || near.replace(/\p{Surrogate}$/u, "").length);
}

/** The pieces that a search ranks. Each lies within one part, and a table's carries the header. */
export function* passagesOf(document: Text): Generator<{ part: number; text: string }> {
  const { kind, content } = document;
  const header = kind === "table" ? `${content.split("\n", 1)[0]?.slice(0, 500)}\n` : "";
  const starts = partStarts(document);
  for (const [index, start] of starts.entries()) {
    const part = content.slice(start, starts[index + 1]);
    for (let at = 0, end = 0; at < part.length; at = end) {
      end = cutAfter(part, at, PASSAGE_LENGTH);
      const lead = header || part.slice(Math.max(0, at - OVERLAP_LENGTH), at).replace(/^\S*\s/, "");
      const text = (start + at === 0 ? "" : lead) + part.slice(at, end);
      yield { part: index + 1, text: text.toWellFormed() };
    }
  }
}
