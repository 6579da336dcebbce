import type { ElementContent } from "hast";
import type { Parents, RootContent, Text } from "mdast";
import { defaultHandlers, type State } from "mdast-util-to-hast";
import { isDisplay } from "./maths/delimiters";

/** A text with each of its newlines as a line break. */
export function textWithBreaks(state: State, node: Text, parent?: Parents): ElementContent[] {
  if (!node.value.includes("\n")) return [defaultHandlers.text(state, node)];
  const siblings: RootContent[] = parent?.children ?? [];
  const at = siblings.indexOf(node);
  let { value } = node;
  // A display formula has a line to itself already, so a break beside it would add an empty one.
  if (isDisplayFormula(siblings[at - 1])) value = value.replace(/^\n/, "");
  if (isDisplayFormula(siblings[at + 1])) value = value.replace(/\n$/, "");
  return value
    .split("\n")
    .flatMap((line, index): ElementContent[] => [
      ...(index > 0 ? defaultHandlers.break(state, { type: "break" }) : []),
      { type: "text", value: line },
    ]);
}

function isDisplayFormula(node: RootContent | undefined): boolean {
  return node?.type === "formula" && isDisplay(node.opener);
}
