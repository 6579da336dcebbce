import type { FilePart, ModelMessage, TextPart } from "ai";
import type { Message, Part } from "@/features/chats/message";
import { filePartsOf } from "@/features/files/file";
import type { Excerpt, Material } from "@/features/files/material";
import type { Quirks } from "@/features/models/quirks";
import { cueOf } from "@/features/replies/seam";
import { estimateTokens } from "@/features/usage/tokens";
import { clean } from "@/platform/text";
import { type Room, tellDocument } from "./attachments";
import { type Said, stepsOf, type Telling } from "./told-steps";

// Turns a stored branch into a prompt that a strict provider accepts, whatever happened on earlier
// turns. Stored messages are only read.

export interface Rules {
  model: Telling["model"];
  quirks: Quirks;
  /** For a tool call's input, and for its output. */
  maxToolLength: number;
  /** For each text of the reply that is being written. */
  maxReplyLength?: number;
  material?: Material;
  /** For the documents of one question together. */
  room?: Room;
  /** Stands in for the turns before these. */
  summary?: string;
}

type Asked = TextPart | FilePart;

const IMAGE_TOKENS = 1000;
const MESSAGE_TOKENS = 4;
const NO_QUESTION = "(No message.)";
const CUT_SHORT = "(This reply was cut short.)";

/** The prompt for the next step of `reply`. Without one, only as much as is needed to measure `history`. */
export function toModelMessages(
  history: Message[],
  reply: Message | undefined,
  rules: Rules,
): ModelMessage[] {
  const {
    model,
    quirks,
    maxToolLength,
    maxReplyLength = Number.POSITIVE_INFINITY,
    summary,
  } = rules;
  const prompt = new Alternating();
  if (summary) prompt.ask(`[A summary of this chat's earlier messages:\n${summary}]`);

  const callIds = new Set<string>();
  for (const message of reply ? [...history, reply] : history) {
    if (message.role === "user") {
      const asked = message.parts.flatMap((part) => toAsked(part, message, rules));
      prompt.ask(...(asked.length > 0 ? asked : [NO_QUESTION]));
      continue;
    }
    const isPlain =
      quirks.has("no-tools") || quirks.has(message === reply ? "plain-reply" : "plain-history");
    const maxTextLength = message === reply ? maxReplyLength : Number.POSITIVE_INFINITY;
    for (const step of stepsOf(message, {
      model,
      isPlain,
      maxToolLength,
      maxTextLength,
      callIds,
    })) {
      if (step.said.length > 0) prompt.say(step.said);
      if (step.results.length > 0) prompt.messages.push({ role: "tool", content: step.results });
      if (step.resultsInWords.length > 0) prompt.ask(...step.resultsInWords);
    }
  }

  // Not every server goes on from a trailing assistant message, but every one can be asked to.
  const last = prompt.messages.at(-1);
  if (reply && last?.role === "assistant") prompt.ask(askToGoOn(reply));
  return prompt.messages;
}

function askToGoOn({ parts }: Message): string {
  const cue = clean(cueOf(parts.findLast((part) => part.type === "text")?.text ?? ""));
  const how = cue ? ` Begin by repeating its last words exactly, which are: ${cue}` : "";
  return `Your reply was cut off. Continue it from where it stopped, with no preamble and without starting over.${how}`;
}

/** An image's data. Never its address, which the SDK or the provider would fetch. */
export function imageIn(part: Part, { material }: Pick<Rules, "material">): string | undefined {
  if (part.type !== "file") return undefined;
  return /^data:image\//.test(part.url) ? part.url : material?.images.get(part.url);
}

export function seesImages(quirks: Quirks): boolean {
  return !quirks.has("no-images") && !quirks.has("plain-images");
}

/** A question's documents, each with its share of the room. */
export function documentsIn({ parts }: Message, { material, room }: Rules): [Excerpt[], Room] {
  const all = filePartsOf(parts).flatMap(({ url }) => material?.texts.get(url) ?? []);
  const { maxLength = 0, canRead = false } = room ?? {};
  const fit = all.reduce((sum, { head }) => sum + head.length, 0) <= maxLength;
  return [all, { maxLength: fit ? maxLength : Math.floor(maxLength / all.length), canRead }];
}

function toAsked(part: Part, question: Message, rules: Rules): (Asked | string)[] {
  if (part.type === "text") return clean(part.text).trim() ? [clean(part.text)] : [];
  if (part.type !== "file") return [];
  const data = seesImages(rules.quirks) && imageIn(part, rules);
  if (data) return [{ type: "file", mediaType: part.mediaType, data }];
  const [, room] = documentsIn(question, rules);
  return (
    rules.material?.texts.get(part.url)?.map((excerpt) => tellDocument(excerpt, room)) ?? [
      clean(`[An attachment that you cannot see: ${part.filename ?? part.mediaType}]`),
    ]
  );
}

/** Keeps the roles alternating from a user's message on, by joining neighbours of one role. */
class Alternating {
  readonly messages: ModelMessage[] = [];

  ask(...pieces: (Asked | string)[]): void {
    if (this.messages.at(-1)?.role === "tool") this.say([{ type: "text", text: CUT_SHORT }]);
    const last = this.messages.at(-1);
    const content = last?.role === "user" && Array.isArray(last.content) ? last.content : [];
    if (content.length === 0) this.messages.push({ role: "user", content });
    for (const piece of pieces) {
      const previous = content.at(-1);
      if (typeof piece !== "string") content.push(piece);
      else if (previous?.type === "text") previous.text += `\n\n${piece}`;
      else content.push({ type: "text", text: piece });
    }
  }

  say(content: Said[]): void {
    if (this.messages.length === 0) this.ask(NO_QUESTION);
    const last = this.messages.at(-1);
    if (last?.role === "assistant" && Array.isArray(last.content)) last.content.push(...content);
    else this.messages.push({ role: "assistant", content });
  }
}

export function tokensOf(messages: ModelMessage[]): number {
  let tokens = 0;
  for (const { content } of messages) {
    for (const part of typeof content === "string" ? [] : content) {
      if (part.type === "file") tokens += IMAGE_TOKENS;
      else if ("text" in part) tokens += estimateTokens(part.text);
      else tokens += estimateTokens(JSON.stringify({ ...part, providerOptions: undefined }));
    }
  }
  return tokens + messages.length * MESSAGE_TOKENS;
}
