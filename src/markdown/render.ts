import type { Element, ElementContent, Properties } from "hast";
import { toJsxRuntime } from "hast-util-to-jsx-runtime";
import type { Code, FootnoteReference, ImageReference, LinkReference, RootContent } from "mdast";
import { defaultHandlers, type Handlers, type State, toHast } from "mdast-util-to-hast";
import type { ReactNode } from "react";
import { Fragment, jsx, jsxs } from "react/jsx-runtime";
import { quoteOrAlert } from "./alerts";
import { ELEMENTS } from "./elements";
import { labelOf } from "./labels";
import { textWithBreaks } from "./line-breaks";
import { CLOSERS, isDisplay } from "./maths/delimiters";
import type { Formula } from "./maths/remark-maths";
import type { References } from "./references";
import { tableWithSurplus } from "./table/surplus-cells";

export interface Scope {
  references: References;
  /** Keeps the footnotes of two texts on one page apart. */
  idPrefix: string;
  /** More text may yet be added to these nodes. */
  isArriving: boolean;
}

export function render(nodes: RootContent[], scope: Scope): ReactNode {
  const tree = toHast({ type: "root", children: nodes }, { handlers: handlers(scope) });
  const children =
    tree.type === "root" ? tree.children.filter((node) => node.type === "element") : [];
  // Only the outermost: `auto` skips the text of children that have a direction of their own.
  for (const child of children) child.properties.dir = "auto";
  return toJsxRuntime(
    { type: "root", children },
    { Fragment, jsx, jsxs, components: ELEMENTS, passKeys: true, passNode: true },
  );
}

function element(tagName: string, properties: Properties, ...children: ElementContent[]): Element {
  return { type: "element", tagName, properties, children };
}

function handlers({ references, idPrefix, isArriving }: Scope): Handlers {
  return {
    text: textWithBreaks,
    blockquote: quoteOrAlert,
    table: tableWithSurplus,

    code: (_: State, { value, lang, data }: Code) =>
      element("pre", {
        code: value,
        language: lang?.split(",")[0],
        isUnclosed: data?.isUnclosed,
        isArriving,
      }),

    formula: (_: State, { opener, value, closer }: Formula) =>
      element("var", {
        tex: opener in CLOSERS ? value : opener + value + closer,
        source: opener + value + closer,
        isDisplay: isDisplay(opener),
        isUnclosed: !closer,
        isArriving,
      }),

    linkReference(state: State, node: LinkReference) {
      const { url = "", title } = references.links.get(labelOf(node)) ?? {};
      return defaultHandlers.link(state, { type: "link", url, title, children: node.children });
    },

    imageReference(state: State, node: ImageReference) {
      const { url = "" } = references.links.get(labelOf(node)) ?? {};
      return defaultHandlers.image(state, { type: "image", url, alt: node.alt });
    },

    footnoteReference(_: State, node: FootnoteReference) {
      const footnote = references.footnotes.get(labelOf(node));
      if (!footnote) return undefined;
      const { number, firstMention, definition } = footnote;
      return element("sup", {
        number,
        id: firstMention === node ? `${idPrefix}mention-${number}` : undefined,
        href: definition && `#${idPrefix}note-${number}`,
      });
    },
  };
}
