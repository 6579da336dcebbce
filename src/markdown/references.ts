import type { Definition, FootnoteDefinition, FootnoteReference, RootContent } from "mdast";
import { labelOf } from "./labels";
import { flatten } from "./tree";

interface Footnote {
  number: number;
  /** Where the note leads back to. */
  firstMention: FootnoteReference;
  /** None while it has not arrived. */
  definition: FootnoteDefinition | undefined;
}

/** What the blocks of one text share, by label. */
export interface References {
  links: Map<string, Definition>;
  footnotes: Map<string, Footnote>;
}

export const NO_REFERENCES: References = { links: new Map(), footnotes: new Map() };

/** The first definition of a label counts, and footnotes are numbered as a reader meets them. */
export function collectReferences(crossLinks: RootContent[]): References {
  const links = new Map<string, Definition>();
  const definitions = new Map<string, FootnoteDefinition>();
  for (const node of crossLinks.toReversed()) {
    if (node.type === "definition") links.set(labelOf(node), node);
    if (node.type === "footnoteDefinition") definitions.set(labelOf(node), node);
  }

  const footnotes = new Map<string, Footnote>();
  const number = (nodes: RootContent[]) => {
    const notes = nodes.filter((node) => node.type === "footnoteDefinition");
    const inNotes = new Set(flatten(notes));
    for (const node of nodes) {
      if (node.type !== "footnoteReference" || inNotes.has(node)) continue;
      const label = labelOf(node);
      const definition = definitions.get(label);
      if (!footnotes.has(label))
        footnotes.set(label, { number: footnotes.size + 1, firstMention: node, definition });
    }
  };
  number(crossLinks);
  // A Map's iterator also visits the entries that are added on the way.
  for (const { definition } of footnotes.values()) number(flatten(definition?.children ?? []));
  return { links, footnotes };
}
