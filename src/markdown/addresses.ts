import type { Nodes, RootContent } from "mdast";
import type { Code } from "micromark-util-types";
import type { Processor } from "unified";
import { replaceConstructs } from "./constructs";
import { disguise } from "./disguise";

// Not `・` or `々`, which are parts of names.
const PUNCTUATION = /[、。〈-】〔-〟！（），．：；？［］｛｝～｡-､“”…—]/;
const BEFORE_PUNCTUATION = new RegExp(`(?=${PUNCTUATION.source})`);
const SPACE = " ".charCodeAt(0);

function punctuationAsSpace(code: Code): Code {
  return code !== null && code > 0 && PUNCTUATION.test(String.fromCharCode(code)) ? SPACE : code;
}

/** GFM searches each text node for the addresses that its tokenizers passed over. */
function splitTexts(parent: Nodes): void {
  if (!("children" in parent)) return;
  const holder: { children: RootContent[] } = parent;
  for (const child of holder.children) splitTexts(child);
  holder.children = holder.children.flatMap((child): RootContent[] =>
    child.type === "text" && /www\.|https?:\/\//i.test(child.value)
      ? child.value.split(BEFORE_PUNCTUATION).map((value) => ({ type: "text", value }))
      : [child],
  );
}

/** Ends a bare address at CJK punctuation, which no space follows. Goes after remark-gfm. */
export function remarkCjkAddresses(this: Processor): void {
  replaceConstructs(this, "text", ["protocolAutolink", "wwwAutolink"], (construct) => ({
    ...construct,
    tokenize: disguise(construct.tokenize, punctuationAsSpace),
  }));
  const data = this.data();
  data.fromMarkdownExtensions = [
    { transforms: [splitTexts] },
    ...(data.fromMarkdownExtensions ?? []),
  ];
}
