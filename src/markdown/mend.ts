import type { RootContent } from "mdast";
import { findEnvironment } from "./maths/environments";
import { mendInline } from "./mend-inline";
import { parse } from "./parse";
import { mendRow } from "./table/mend-row";
import { childrenOf, endOf, startOf } from "./tree";

const CONTAINERS = ["blockquote", "list", "listItem", "footnoteDefinition", "table", "tableRow"];

/** Last lines that do not yet show what they are the start of. */
const UNDECIDED_LINES = [
  // A bullet, a task's box, a rule, a heading's marks or underline, a fence
  /^(?:[\s>]*\d+[.)])?[\s>*+_=#`~-]*(?:\[[ x]?\]?\s*)?$/i,
  // A fence and a part of its language
  /^[\s>]*(?:(?:[*+-]|\d+[.)]) +)?(?:```+[^`]*|~~~.*)$/,
  // A link's definition, or the label of a footnote's
  /^[\s>]*\[(?:[^^\]][^\]]*\]:\s*\S*(?:\s+["'(].*|\s*)|\^[^\]]*\]?:?\s*)$/,
  // An alert's marker
  /^[\s>]*(?:(?:[*+-]|\d+[.)]) +)?> *\[![a-z]*\]?$/i,
  // An environment and a part of its name
  /^[\s>]*(?:(?:[*+-]|\d+[.)]) +)?\\(?:b|be|beg|begi|begin(?:\{[a-zA-Z]*\*?)?)$/,
];

// Rows are a paragraph until the row of dashes under them has as many cells.
const TABLE_HEAD = /(?:^|\n)(?:[ \t>]*\|.*(?:\n[ \t>|:-]*)?|.*\|.*\n[ \t>]*[|:-][ |:-]*)$/;

/** The open block as it should show for now: half-received syntax is closed, or held back. */
export function mend(source: string, nodes: RootContent[]): string {
  const leaf = lastLeaf(nodes);
  const lineStart = source.lastIndexOf("\n") + 1;
  const line = source.slice(lineStart);
  const above = source.slice(0, lineStart);

  if (leaf?.type === "formula" && !leaf.closer) return source;
  // Until its last line is whole, more TeX may follow an environment's end.
  if (leaf?.type === "formula" && findEnvironment(leaf.opener) && endOf(leaf) > lineStart)
    return source.slice(0, startOf(leaf)) + leaf.opener;
  if (leaf?.type === "code" && startOf(leaf) < lineStart) {
    if (leaf.data?.isUnclosed) return /^[\s>]*(?:`+|~+)$/.test(line) ? above : source;
    if (endOf(leaf) === source.length) return source;
  }
  if (line && UNDECIDED_LINES.some((pattern) => pattern.test(line)))
    return mendLeaf(above, lastLeaf(parse(above)));
  const row = leaf?.type === "tableCell" ? mendRow(line) : line;
  if (row !== line) return mendLeaf(above + row, lastLeaf(parse(above + row)));
  return mendLeaf(source, leaf);
}

function mendLeaf(source: string, leaf: RootContent | undefined): string {
  if (leaf?.type !== "paragraph" && leaf?.type !== "heading" && leaf?.type !== "tableCell")
    return source;
  const start = startOf(leaf);
  const after = source.slice(endOf(leaf));
  if ((leaf.type === "paragraph" ? /\n[\s>]*\n/ : /\n/).test(after)) return source;

  const head = leaf.type === "paragraph" ? TABLE_HEAD.exec(source.slice(start)) : null;
  if (head) return source.slice(0, start + head.index);
  return source.slice(0, start) + mendInline(source.slice(start), unparsedText(source, leaf));
}

function lastLeaf(nodes: RootContent[]): RootContent | undefined {
  const last = nodes.at(-1);
  return last && CONTAINERS.includes(last.type) ? lastLeaf(childrenOf(last)) : last;
}

/** The leaf's source with all that is already whole blotted out, so that any mark left has no partner. */
function unparsedText(source: string, leaf: RootContent): string {
  let text = "";
  let at = startOf(leaf);
  for (const child of childrenOf(leaf)) {
    if (child.type === "text" || child.type === "break" || !child.position) continue;
    text += source.slice(at, startOf(child)) + "…".repeat(endOf(child) - startOf(child));
    at = endOf(child);
  }
  return text + source.slice(at);
}
