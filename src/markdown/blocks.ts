import remarkParse from "remark-parse";
import { unified } from "unified";
import { SYNTAX } from "./syntax";

const parser = unified().use(remarkParse).use(SYNTAX).freeze();

// Footnotes and reference links reach from one block into another.
const DEFINITION = /^[ >]*\[[^\]\n]+\]:/m;

/** A text as blocks that further text cannot change, and the open rest. */
export interface Blocks {
  settled: string[];
  open: string;
  /** The open rest ends in a code block. */
  endsInCode: boolean;
}

export const NO_BLOCKS: Blocks = { settled: [], open: "", endsInCode: false };

/** Splits a growing text, parsing only what follows the blocks that had settled before. */
export function splitBlocks(text: string, before: Blocks): Blocks {
  const done = before.settled.join("");
  const kept = text.startsWith(done) ? before.settled : [];
  const rest = kept === before.settled ? text.slice(done.length) : text;
  if (DEFINITION.test(rest)) return { ...NO_BLOCKS, open: text };

  const nodes = parser.parse(rest).children;
  const lineStarts = nodes.map(
    ({ position }) => (position?.start.offset ?? 0) - (position?.start.column ?? 1) + 1,
  );
  // A block is cut off only at a blank line, and only once the line after that is whole: "2" may yet
  // become "2. item" and join the list above.
  const cuts = lineStarts.filter(
    (start, index) =>
      index > 0 && /\n[ \t]*\r?\n$/.test(rest.slice(0, start)) && rest.includes("\n", start),
  );
  const settled = cuts.map((cut, index) => rest.slice(cuts[index - 1] ?? 0, cut));
  return {
    settled: [...kept, ...settled],
    open: rest.slice(cuts.at(-1) ?? 0),
    endsInCode: nodes.at(-1)?.type === "code",
  };
}
