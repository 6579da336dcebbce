import type {
  LanguageModelV4Middleware,
  LanguageModelV4StreamPart as Part,
} from "@ai-sdk/provider";
import { mapParts } from "./map-parts";

// Some servers leave a model's thinking in its text, between tags that may be split anywhere. The
// SDK's own middleware would also act on a tag that an answer only talks about.

/** Says that the step's text so far was thinking. It follows again, as reasoning. */
export const TEXT_WAS_THINKING = "parley.text-was-thinking";

const OPENING = ["<think>", "<thought>"];
const CLOSING = ["</think>", "</thought>"];

const ASKS_ABOUT_TAGS = /(think|thought)>|(think(ing)?|reasoning)\W{1,3}(tag|block)/i;

export const inlineThinking: LanguageModelV4Middleware = {
  specificationVersion: "v4",
  async wrapStream({ doStream, params }) {
    const result = await doStream();
    const question = params.prompt.findLast((message) => message.role === "user")?.content ?? [];
    const splitter = new ThinkingSplitter(
      question.some((part) => part.type === "text" && ASKS_ABOUT_TAGS.test(part.text)),
    );
    return { ...result, stream: mapParts(result.stream, (part) => splitter.take(part)) };
  },
};

export class ThinkingSplitter {
  /** `unsure` is text that a lone closing tag may yet show to be thinking: the opening one was in the prompt. */
  #place: "start" | "thinking" | "after" | "unsure" | "answer" = "start";
  /** The beginning of what may be a tag, or a lone tag until what follows tells what it is. */
  #held = "";
  #unsureText = "";
  #hasOwnReasoning = false;
  #textId = "";
  #open: { type: "text" | "reasoning"; id: string } | undefined;
  #out: Part[] = [];

  /** If the user asked about the tags, a lone one is taken to be part of the answer. */
  constructor(readonly isAskedAboutTags = false) {}

  take(part: Part): Part[] {
    if (part.type === "text-start") {
      this.#textId = part.id;
    } else if (part.type === "text-delta") {
      this.#read(this.#held + part.delta);
      if (part.providerMetadata && this.#open?.type === "text")
        this.#out.push({ ...part, delta: "" });
    } else if (part.type === "text-end") {
      this.#release();
      if (this.#open?.type === "text") this.#out.push(part);
      else this.#close();
      this.#open = undefined;
    } else {
      if (part.type === "reasoning-delta") this.#hasOwnReasoning = true;
      if (part.type === "error" || part.type === "finish") this.#release();
      if (part.type === "tool-input-start" && this.#place === "unsure") this.#place = "answer";
      this.#out.push(part);
    }
    return this.#out.splice(0);
  }

  #read(text: string): void {
    this.#held = "";
    if (this.#place === "start") this.#readStart(text);
    else if (this.#place === "answer") this.#say("text", text);
    else if (this.#place === "after") this.#readAfter(text.trimStart());
    else this.#readToClosingTag(text);
  }

  #readStart(text: string): void {
    const start = text.trimStart();
    const tag = OPENING.find((tag) => start.startsWith(tag));
    if (!tag && OPENING.some((tag) => tag.startsWith(start))) {
      this.#held = text;
      return;
    }
    this.#place = tag
      ? "thinking"
      : this.#hasOwnReasoning || this.isAskedAboutTags
        ? "answer"
        : "unsure";
    this.#read(tag ? start.slice(tag.length) : text);
  }

  #readAfter(text: string): void {
    if (text) this.#place = "answer";
    this.#say("text", text);
  }

  #readToClosingTag(text: string): void {
    const match = /<\/(think|thought)>/.exec(text);
    const tail = text.slice(Math.max(0, text.lastIndexOf("<")));
    if (!match && CLOSING.some((tag) => tag.startsWith(tail))) this.#held = tail;
    this.#sayUnsettled(text.slice(0, match?.index ?? text.length - this.#held.length));
    if (!match) return;

    const after = text.slice(match.index + match[0].length);
    if (this.#place === "unsure" && !after.trim()) {
      this.#held = text.slice(match.index);
      return;
    }
    if (this.#place === "unsure" && isAboutTags(this.#unsureText, after)) {
      this.#place = "answer";
      this.#say("text", text.slice(match.index));
      return;
    }
    if (this.#place === "unsure" && this.#unsureText) {
      this.#close();
      this.#out.push({ type: "custom", kind: TEXT_WAS_THINKING });
      this.#say("reasoning", this.#unsureText);
    }
    this.#close();
    this.#place = "after";
    this.#read(after);
  }

  #sayUnsettled(text: string): void {
    if (this.#place === "unsure") this.#unsureText += text;
    // A server that sends thinking both ways would otherwise show it twice.
    if (this.#place !== "thinking") this.#say("text", text);
    else if (!this.#hasOwnReasoning) this.#say("reasoning", text);
  }

  #release(): void {
    if (this.#place !== "start" || this.#held.trim()) this.#sayUnsettled(this.#held);
    this.#held = "";
  }

  #say(type: "text" | "reasoning", delta: string): void {
    if (!delta) return;
    if (!this.#open) {
      this.#open = { type, id: type === "text" ? this.#textId : "inline-thinking" };
      this.#out.push({ type: `${type}-start`, id: this.#open.id });
    }
    this.#out.push({ type: `${type}-delta`, id: this.#open.id, delta });
  }

  #close(): void {
    if (this.#open) this.#out.push({ type: `${this.#open.type}-end`, id: this.#open.id });
    this.#open = undefined;
  }
}

/** Whether a closing tag between these is being talked about: in code or quotes, mid-sentence, or beside its pair. */
function isAboutTags(before: string, after: string): boolean {
  const isInFence = (before.match(/^ *```/gm)?.length ?? 0) % 2 === 1;
  const isWrapped = /[`*_"'“(]$/.test(before) && /^[`*_"'”)]/.test(after);
  const isMidSentence = before.endsWith(" ") && /^( *\p{Ll}|[.,;:])/u.test(after);
  return isInFence || isWrapped || isMidSentence || OPENING.some((tag) => before.includes(tag));
}
