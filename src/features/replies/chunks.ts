import { readUIMessageStream } from "ai";
import type { Chunk, Message, MessageMetadata } from "@/features/chats/message";

/** The chunks of one commit. `seq` counts a reply's batches from 0, with no gaps. */
export interface Batch {
  seq: number;
  chunks: Chunk[];
}

/** Adds a chunk to a list, merged into the last one where it only continues it. Alters no chunk. */
export function appendCompacted(chunks: Chunk[], chunk: Chunk): void {
  const last = chunks.at(-1);
  const merged = last && merge(last, chunk);
  if (merged) chunks[chunks.length - 1] = merged;
  else chunks.push(chunk);
}

function merge(last: Chunk, next: Chunk): Chunk | undefined {
  if (next.type === "text-delta" || next.type === "reasoning-delta") {
    if (last.type !== next.type || last.id !== next.id) return undefined;
    return { ...last, ...next, delta: last.delta + next.delta };
  }
  if (
    next.type === "tool-input-delta" &&
    last.type === next.type &&
    last.toolCallId === next.toolCallId
  ) {
    return { ...next, inputTextDelta: last.inputTextDelta + next.inputTextDelta };
  }
  return undefined;
}

export function compact(batches: Batch[]): Chunk[] {
  const chunks: Chunk[] = [];
  for (const batch of batches) for (const chunk of batch.chunks) appendCompacted(chunks, chunk);
  return chunks;
}

/** The last value that chunks give each field of a reply's metadata. */
export function metadataOf(chunks: Chunk[]): MessageMetadata {
  return Object.assign(
    {},
    ...chunks.map((chunk) => "messageMetadata" in chunk && chunk.messageMetadata),
  );
}

/** The message that chunks add up to, by the same code that `useChat` runs in the browser. */
export async function fold(chunks: Chunk[]): Promise<Message> {
  const [start, ...later] = chunks;
  // As before every reply's first model call, where the time of the reader below would show.
  if (start?.type === "start" && later.every((chunk) => "transient" in chunk && chunk.transient))
    return {
      id: start.messageId ?? "",
      role: "assistant",
      parts: [],
      metadata: start.messageMetadata,
    };

  const stream = new ReadableStream<Chunk>({
    start(controller) {
      // An error chunk ends the reader's work early, and adds nothing that the metadata lacks.
      for (const chunk of chunks) if (chunk.type !== "error") controller.enqueue(chunk);
      // The reader reports no state after some chunks, such as the start of a step.
      controller.enqueue({ type: "message-metadata", messageMetadata: {} });
      controller.close();
    },
  });
  let message: Message = { id: "", role: "assistant", parts: [] };
  for await (message of readUIMessageStream<Message>({ stream, terminateOnError: true }));
  return message;
}
