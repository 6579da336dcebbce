import remarkCjkFriendly from "remark-cjk-friendly/parseOnly";
import remarkGfm from "remark-gfm";
import remarkParse from "remark-parse";
import { type Processor, unified } from "unified";
import { remarkCjkAddresses } from "./addresses";
import { remarkMaths } from "./maths/remark-maths";
import { remarkCellPipes } from "./table/remark-cell-pipes";

/** With HTML unknown to the parser, `List<Item>` is ordinary text, and markdown inside a tag still works. */
function withoutHtml(this: Processor): void {
  const data = this.data();
  data.micromarkExtensions = [
    ...(data.micromarkExtensions ?? []),
    { disable: { null: ["htmlFlow", "htmlText"] } },
  ];
}

/** The markdown that Parley reads. A single tilde means "about", not a strike. */
export const parser = unified()
  .use(remarkParse)
  .use(remarkGfm, { singleTilde: false })
  .use(remarkCellPipes)
  .use(remarkCjkAddresses)
  .use(remarkCjkFriendly)
  .use(remarkMaths)
  .use(withoutHtml)
  .freeze();
