import type { RootContent } from "mdast";
import { parser } from "./syntax";
import { endOf, flatten, isDeeperThan, startOf } from "./tree";

declare module "mdast" {
  interface CodeData {
    /** Its closing fence has not come. */
    isUnclosed?: boolean;
  }
}

// Rendering recurses, and on the server no error boundary catches a stack overflow.
const MAX_DEPTH = 100;

/** The nodes of a text. What cannot be parsed becomes a code block that holds its source. */
export function parse(source: string): RootContent[] {
  try {
    return parseUnclosedFence(source) ?? parseMarkdown(source);
  } catch {
    return [{ type: "code", value: source }];
  }
}

/** Parses a part of a text as if `labels` were defined in another part. */
export function parseKnowing(source: string, labels: string[]): RootContent[] {
  if (labels.length === 0) return parse(source);
  const prelude = `${labels.map((label) => `[${label}]: #\n\n`).join("")}***\n\n`;
  const nodes = parse(prelude + source);
  return nodes.slice(nodes.findIndex(({ type }) => type === "thematicBreak") + 1);
}

function parseMarkdown(source: string): RootContent[] {
  const nodes = parser.parse(source).children.map((node): RootContent => {
    if (!isDeeperThan(MAX_DEPTH, [node])) return node;
    const value = source.slice(startOf(node), endOf(node));
    return { type: "code", value, position: node.position };
  });
  for (const node of flatten(nodes)) {
    if (node.type !== "code") continue;
    const written = source.slice(startOf(node), endOf(node));
    const fence = /^(?:`{3,}|~{3,})/.exec(written)?.[0];
    if (fence && !new RegExp(`\\n[ \\t>]*${fence}+[ \\t]*$`).test(written))
      node.data = { isUnclosed: true };
  }
  return nodes;
}

/** Nothing inside a fence is markdown, so a long listing costs the parser only its first line. */
function parseUnclosedFence(source: string): RootContent[] | undefined {
  const [firstLine, fence] = /^(`{3,}(?=[^`\n]*\n)|~{3,})[^\n]*\n/.exec(source) ?? [];
  if (!firstLine || new RegExp(`\\n {0,3}${fence}+[ \\t]*(?:\\n|$)`).test(source)) return undefined;
  const value = source.slice(firstLine.length).replace(/\n$/, "").replaceAll("\0", "\uFFFD");
  return parseMarkdown(firstLine).map((node) => ({ ...node, value }));
}
