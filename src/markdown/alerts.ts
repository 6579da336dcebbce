import type { Element } from "hast";
import type { Blockquote, Paragraph, PhrasingContent } from "mdast";
import { defaultHandlers, type State } from "mdast-util-to-hast";

const MARKER = /^\[!(note|tip|important|warning|caution)\]\s*/i;

/** A quote, with a label in place of a leading `[!NOTE]` or its like. */
export function quoteOrAlert(state: State, quote: Blockquote): Element {
  const [first, ...blocks] = quote.children;
  const [text, ...rest] = first?.type === "paragraph" ? first.children : [];
  const marker = text?.type === "text" && MARKER.exec(text.value);
  if (!marker) return defaultHandlers.blockquote(state, quote);

  const kind = (marker[1] ?? "").toLowerCase();
  const value = text.value.slice(marker[0].length);
  const children: PhrasingContent[] = value ? [{ type: "text", value }, ...rest] : rest;
  if (children[0]?.type === "break") children.shift();
  const body: Paragraph[] = children.length > 0 ? [{ type: "paragraph", children }] : [];
  return defaultHandlers.blockquote(state, {
    type: "blockquote",
    data: { hProperties: { dataAlert: kind } },
    children: [label(kind), ...body, ...blocks],
  });
}

function label(kind: string): Paragraph {
  return {
    type: "paragraph",
    // With a direction of its own, the English label does not decide that of the quote.
    data: { hProperties: { className: ["alert-label"], dir: "auto" } },
    children: [{ type: "text", value: kind.charAt(0).toUpperCase() + kind.slice(1) }],
  };
}
