import type { Association, RootContent } from "mdast";

/** Labels match whatever their case and spacing. A footnote's begins with `^`. */
function normalise(label: string): string {
  return label
    .replace(/\n[\s>]*|[ \t]+/g, " ")
    .replace(/ +/g, " ")
    .trim()
    .toLowerCase()
    .toUpperCase();
}

export function labelOf({ type, identifier }: Association & { type: string }): string {
  return (type.startsWith("footnote") ? "^" : "") + normalise(identifier);
}

function find(source: string, pattern: RegExp): string[] {
  if (!source.includes("]")) return [];
  return [...new Set(Array.from(source.matchAll(pattern), ([, label = ""]) => normalise(label)))];
}

/** Everything in brackets, which a definition anywhere in the text would turn into a reference. */
export function mentionedLabels(source: string): string[] {
  return find(source, /\[((?:[^[\]\\]|\\.){1,999})\]/gs);
}

/** The labels of `[^note]` and `[text][label]`, whose definitions usually come last. Not `a[0][1]` or `[1][2]`. */
export function awaitedLabels(source: string): string[] {
  return [
    ...find(source, /\[(\^[\w-]+)\]/g),
    ...find(source, /(?<![\w\]])\[(?![\d^])[^[\]]+\]\[(\w[\w .-]*)\]/g),
  ];
}

export function definedLabels(nodes: RootContent[]): string[] {
  return nodes.flatMap((node) =>
    node.type === "definition" || node.type === "footnoteDefinition" ? labelOf(node) : [],
  );
}
