import remarkCjkFriendly from "remark-cjk-friendly/parseOnly";
import remarkGfm from "remark-gfm";
import type { PluggableList, Processor } from "unified";

/** With HTML unknown to the parser, `List<Item>` is ordinary text, and markdown inside a tag still works. */
function withoutHtml(this: Processor): void {
  const data = this.data();
  data.micromarkExtensions = [
    ...(data.micromarkExtensions ?? []),
    { disable: { null: ["htmlFlow", "htmlText"] } },
  ];
}

/** The markdown that Parley reads. A single tilde means "about", not a strike. */
export const SYNTAX: PluggableList = [
  [remarkGfm, { singleTilde: false }],
  remarkCjkFriendly,
  withoutHtml,
];
