import type { Code } from "micromark-util-types";
import type { Processor } from "unified";
import { replaceConstructs } from "@/markdown/constructs";
import { disguise } from "@/markdown/disguise";
import { peekLine } from "@/markdown/line-tokens";
import { findSpans } from "./spans";

const PIPE = "|".charCodeAt(0);
const LETTER = "x".charCodeAt(0);

/** Keeps a pipe inside code or maths from ending a table's cell. Goes after remark-gfm. */
export function remarkCellPipes(this: Processor): void {
  replaceConstructs(this, "flow", ["table"], (table) => ({
    ...table,
    tokenize(effects, ok, nok) {
      return peekLine(effects, (row) => {
        const isInner = innerPipes(row);
        if (!isInner.includes(true)) return table.tokenize.call(this, effects, ok, nok);
        let count = 0;
        const swap = (code: Code): Code => (code === PIPE && isInner[count++] ? LETTER : code);
        return disguise(table.tokenize, swap).call(this, effects, ok, nok);
      });
    },
  }));
}

/** For each pipe of the row in turn, whether it is inside a span. */
function innerPipes(row: string): boolean[] {
  if (!row.includes("|")) return [];
  const inside = new Uint8Array(row.length);
  for (const { start, end } of findSpans(row)) inside.fill(1, start, end);
  return Array.from(row.matchAll(/\|/g), ({ index }) => inside[index] === 1);
}
