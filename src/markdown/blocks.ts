import type { RootContent } from "mdast";
import { awaitedLabels, definedLabels, mentionedLabels } from "./labels";
import { mend } from "./mend";
import { parse, parseKnowing } from "./parse";
import { endOf, flatten, startOf } from "./tree";

interface Block {
  source: string;
  nodes: RootContent[];
  /** Its definitions and the references to definitions, in reading order. */
  crossLinks: RootContent[];
  /** Labels: those it has in brackets, those it expects a definition for, and those it was parsed as knowing. */
  mentioned: string[];
  awaited: string[];
  known: string[];
}

/** A text as blocks that further text cannot extend, and the open rest. */
export interface Blocks {
  settled: Block[];
  open: Block;
}

export const NO_BLOCKS: Blocks = { settled: [], open: toBlock("", [], []) };

/**
 * Reads a growing text, parsing only what follows the blocks that had settled before. A settled block
 * keeps its identity, unless a label that it mentions gains or loses its definition.
 */
export function readBlocks(text: string, streaming: boolean, before = NO_BLOCKS): Blocks {
  const whole = text.replace(/\r\n?/g, "\n");
  const done = before.settled.map(({ source }) => source).join("");
  const isExtension = whole.startsWith(done) && whole.includes("\n", done.length);
  const fresh = split(isExtension ? whole.slice(done.length) : whole);
  const settled = [...(isExtension ? before.settled : []), ...fresh.settled];
  const open = streaming ? mended(fresh.open) : fresh.open;

  const defined = new Set([...settled, open].flatMap((block) => definedLabels(block.crossLinks)));
  const link = (block: Block): Block => {
    const known = block.mentioned.filter(
      (label) => defined.has(label) || (streaming && block.awaited.includes(label)),
    );
    if (known.join("\n") === block.known.join("\n")) return block;
    return toBlock(block.source, parseKnowing(block.source, known), known);
  };
  return { settled: settled.map(link), open: link(open) };
}

function split(source: string): Blocks {
  const nodes = parse(source);
  const defined = definedLabels(flatten(nodes));
  const settled: Block[] = [];
  let start = 0;
  let group: RootContent[] = [];
  for (const node of nodes) {
    const lineStart = startOf(node) - (node.position?.start.column ?? 1) + 1;
    const previous = group.at(-1);
    if (previous && lineStart >= endOf(previous) && canCut(source, lineStart, previous, node)) {
      settled.push(toBlock(source.slice(start, lineStart), group, defined));
      start = lineStart;
      group = [];
    }
    group.push(node);
  }
  // The open block is parsed alone, because mending it goes by the positions of its nodes.
  const rest = source.slice(start);
  return { settled, open: start ? parseBlock(rest) : toBlock(rest, nodes, defined) };
}

function canCut(source: string, at: number, previous: RootContent, next: RootContent): boolean {
  // Until its line is whole, "2" may yet become "2. item" and join the list above.
  if (!source.includes("\n", at)) return false;
  if (next.type === "code" && /[`~]/.test(source.charAt(at))) return true;
  // Whether micromark reads "2. item" below indented code as a list depends on what is above that code.
  if (
    [previous, next].some((node) => node.type === "code" && /\s/.test(source.charAt(startOf(node))))
  )
    return false;
  const lineAbove = source.slice(source.lastIndexOf("\n", at - 2) + 1, at);
  return /^[ \t]*\n$/.test(lineAbove);
}

function mended(block: Block): Block {
  const source = mend(block.source, block.nodes);
  return source === block.source ? block : parseBlock(source);
}

function parseBlock(source: string): Block {
  const nodes = parse(source);
  return toBlock(source, nodes, definedLabels(flatten(nodes)));
}

function toBlock(source: string, nodes: RootContent[], defined: string[]): Block {
  const isCode = nodes.every(({ type }) => type === "code");
  const mentioned = isCode ? [] : mentionedLabels(source);
  return {
    source,
    nodes,
    crossLinks: flatten(nodes).filter((node) => "identifier" in node),
    mentioned,
    awaited: isCode ? [] : awaitedLabels(source),
    known: mentioned.filter((label) => defined.includes(label)),
  };
}
