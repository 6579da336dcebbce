import type { InferUIMessageChunk, UIMessage } from "ai";
import type { Failure } from "@/features/models/failure";
import type { Usage } from "@/features/usage/tokens";

export type ReplyStatus =
  "streaming" | "waiting" | "complete" | "stopped" | "interrupted" | "failed";

export interface Timings {
  firstTokenMs?: number;
  totalMs?: number;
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
}

/** The typed data parts of a reply's stream. Both are transient: they are not part of the message. */
type MessageData = {
  title: { title: string };
  /** What the reply is waiting for. Whatever the model sends next ends it. */
  status: { text: string };
};

export type Message = UIMessage<MessageMetadata, MessageData>;
export type Part = Message["parts"][number];
export type Chunk = InferUIMessageChunk<Message>;

export function textOf({ parts }: Pick<Message, "parts">): string {
  return parts.flatMap((part) => (part.type === "text" ? part.text : [])).join("\n\n");
}
