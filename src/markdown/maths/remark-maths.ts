import type { Literal } from "mdast";
import type { Extension } from "mdast-util-from-markdown";
import type { Processor } from "unified";
import { chemistryText } from "./chemistry";
import { CHEMISTRY, CLOSERS, findClosing } from "./delimiters";
import { mathFlow, mathText } from "./tokenizers";

export interface Formula extends Literal {
  type: "formula";
  opener: string;
  /** The closer, or nothing while it has not come. */
  closer: string;
}

declare module "mdast" {
  interface RootContentMap {
    formula: Formula;
  }
  interface BlockContentMap {
    formula: Formula;
  }
  interface PhrasingContentMap {
    formula: Formula;
  }
}

const toNodes: Extension = {
  enter: {
    mathText(token) {
      const source = this.sliceSerialize(token);
      const opener = source.slice(0, /^\$[^$]/.test(source) ? 1 : 2);
      const value = source.slice(opener.length, -opener.length);
      this.enter({ type: "formula", opener, value, closer: CLOSERS[opener] ?? "" }, token);
    },
    chemistryText(token) {
      const value = this.sliceSerialize(token).slice(CHEMISTRY.length, -1);
      this.enter({ type: "formula", opener: CHEMISTRY, value, closer: "}" }, token);
    },
    mathFlow(token) {
      this.enter({ type: "formula", opener: "", value: "", closer: "" }, token);
    },
    mathFlowProse(token) {
      this.enter({ type: "paragraph", children: [] }, token);
    },
  },
  exit: {
    mathFlowProse(token) {
      this.exit(token);
    },
    mathText(token) {
      this.exit(token);
    },
    chemistryText(token) {
      this.exit(token);
    },
    mathFlowOpener(token) {
      const node = this.stack.at(-1);
      if (node?.type === "formula") node.opener = this.sliceSerialize(token);
    },
    mathFlowLine(token) {
      const node = this.stack.at(-1);
      if (node?.type !== "formula") return;
      const line = this.sliceSerialize(token);
      const [index = line.length] = findClosing(node.opener, node.value, line) ?? [];
      node.closer = line.slice(index);
      const isBesideOpener = token.start.line === node.position?.start.line;
      node.value += (isBesideOpener ? "" : "\n") + line.slice(0, index);
    },
    mathFlow(token) {
      this.exit(token);
    },
  },
};

/** Maths as models write it. remark-math reads two prices as a formula, and knows neither `\(` nor `\[`. */
export function remarkMaths(this: Processor): void {
  const data = this.data();
  data.micromarkExtensions = [
    ...(data.micromarkExtensions ?? []),
    {
      text: { ["$".charCodeAt(0)]: mathText, ["\\".charCodeAt(0)]: [mathText, chemistryText] },
      flow: { null: [mathFlow] },
    },
  ];
  data.fromMarkdownExtensions = [...(data.fromMarkdownExtensions ?? []), toNodes];
}
