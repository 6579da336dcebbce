import type { InferUIMessageChunk, UIMessage } from "ai";
import type { Failure } from "@/features/models/failure";
import type { Usage } from "@/features/usage/tokens";
import type { Patch } from "@/markdown/json-patch";
import type { JsonNode } from "@/markdown/json-tree";

export type ReplyStatus =
  "streaming" | "waiting" | "complete" | "stopped" | "interrupted" | "failed";

export interface Timings {
  firstTokenMs?: number;
  totalMs?: number;
}

/** One model call. */
export interface Attempt {
  model: string;
  provider: string;
  /** The index of the first part that it could have written. */
  firstPart: number;
  /**
   * `answered`, `called_tools`, `lost` with its server, the code of its failure, or the status that
   * ended the reply. None while it runs.
   */
  outcome?: string;
  ms?: number;
  firstTokenMs?: number;
  /** An estimate, for a call that ends before the provider reports its usage. */
  promptTokens?: number;
}

/** Something to know about how a reply came to be, such as that it was resumed. */
export interface Note {
  code: string;
  text: string;
}

/** The model was not sent this message and those before it. */
export interface LeftOut {
  throughId: string;
  summarised: boolean;
}

export const MAX_COMMENT_LENGTH = 2000;

export interface Feedback {
  rating: "up" | "down";
  comment?: string;
}

/** Every field is optional because a stream delivers them piece by piece. */
export interface MessageMetadata {
  parentId?: string | null;
  /** The messages with the same parent, itself included, oldest first. */
  siblingIds?: string[];
  createdAt?: string;
  status?: ReplyStatus;
  model?: string;
  /** The id of the model's provider. */
  provider?: string;
  usage?: Usage;
  timings?: Timings;
  error?: Failure;
  /** Set once the model has finished: of its own accord, or at its length limit. */
  finishReason?: "stop" | "length" | null;
  agent?: { id: string; name: string };
  attempts?: Attempt[];
  notes?: Note[];
  leftOut?: LeftOut | null;
  feedback?: Feedback | null;
  /** What the user might ask next. */
  suggestions?: string[];
}

/** The typed data parts of a reply's stream. The first two are transient: they are not part of the message. */
type MessageData = {
  title: { title: string };
  /** What the reply is waiting for; empty once it is not waiting. */
  status: { text: string };
  /** The text before it, parsed, once it has met its agent's schema. */
  answer: { value: unknown };
  /** Why the text before it did not. */
  correction: { problem: string };
  /** These two only with `?render=tree`, and never stored. */
  mdxTree: JsonNode;
  mdxPatch: Patch;
};

export type Message = UIMessage<MessageMetadata, MessageData>;
export type Part = Message["parts"][number];
export type Chunk = InferUIMessageChunk<Message>;

export function textOf({ parts }: Pick<Message, "parts">): string {
  return parts.flatMap((part) => (part.type === "text" ? part.text : [])).join("\n\n");
}

/** A message's text with the names of its files, for search and for the model that names a chat. */
export function wordingOf({ parts }: Pick<Message, "parts">): string {
  const names = parts.flatMap((part) => (part.type === "file" && part.filename) || []);
  return [textOf({ parts }), ...names].filter((text) => text.trim()).join("\n\n");
}

/** Going on would only meet these again. */
const FINAL_FAILURES = ["content_filter", "too_many_steps", "invalid_answer"];

/** Whether a reply has ended with more to say. */
export function canContinue({ parts, metadata = {} }: Message): boolean {
  const { status, finishReason, error } = metadata;
  if (status === "complete") return finishReason === "length";
  if (status === "interrupted") return true;
  const hasBegun = parts.some((part) =>
    part.type === "text" ? part.text.trim() : "toolCallId" in part,
  );
  return (
    hasBegun &&
    (status === "stopped" || (status === "failed" && !FINAL_FAILURES.includes(error?.code ?? "")))
  );
}
