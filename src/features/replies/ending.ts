import type { Attempt, Chunk, MessageMetadata, ReplyStatus } from "@/features/chats/message";
import type { Failure } from "@/features/models/failure";
import { addUsage, estimatedUsage, estimateTokens, type Usage } from "@/features/usage/tokens";
import { metadataOf } from "./chunks";
import { closeOpenParts } from "./open-parts";

// A reply's end is worked out from its log alone, so that whoever holds the lease can end it: the
// runner, a Stop on another instance, or the sweep after a crash.

export interface Ending {
  status: Exclude<ReplyStatus, "streaming">;
  error?: Failure;
}

const UNFINISHED_TOOL =
  "The reply ended before this call had a result. If it had begun, it may have taken effect.";

/** The last chunks of a reply: they close whatever is open, and say how it ended. */
export function closingChunks(chunks: Chunk[], ending: Ending, totalMs: number): Chunk[] {
  const { attempts, finishReason } = metadataOf(chunks);
  return [
    ...closeOpenParts(chunks, UNFINISHED_TOOL),
    ...finalChunks({
      ...ending,
      finishReason,
      attempts: settled(attempts, { outcome: ending.status }),
      usage: usageOf(chunks),
      timings: { totalMs },
    }),
  ];
}

/** The attempts, with this outcome for the one that is under way. */
export function settled(
  attempts: Attempt[] = [],
  result: Pick<Attempt, "outcome" | "ms">,
): Attempt[] {
  return attempts.map((attempt) => (attempt.outcome ? attempt : { ...attempt, ...result }));
}

export function finalChunks(messageMetadata: MessageMetadata): Chunk[] {
  const { error, status } = messageMetadata;
  const finishReason =
    messageMetadata.finishReason ?? (status === "waiting" ? "tool-calls" : "other");
  if (!error) return [{ type: "finish", finishReason, messageMetadata }];
  // A stock client reads no further than an error, so the metadata has to come before it.
  return [
    { type: "message-metadata", messageMetadata },
    { type: "error", errorText: error.message },
    { type: "finish", finishReason: "error" },
  ];
}

/** The usage last logged, plus an estimate for what the model wrote after that. */
export function usageOf(chunks: Chunk[]): Usage | undefined {
  const at = chunks.findLastIndex(
    (chunk) => chunk.type === "message-metadata" && chunk.messageMetadata.usage,
  );
  const { usage } = metadataOf(at < 0 ? [] : chunks.slice(at, at + 1));
  const uncounted = writtenSince(chunks, at);
  return uncounted ? addUsage(usage, estimatedUsage(0, estimateTokens(uncounted))) : usage;
}

/** All that the model wrote after the chunk at this index. */
export function writtenSince(chunks: Chunk[], index: number): string {
  let written = "";
  for (const chunk of chunks.slice(index + 1)) {
    if ("delta" in chunk) written += chunk.delta;
    else if (chunk.type === "tool-input-delta") written += chunk.inputTextDelta;
    else if (chunk.type === "reset-step") written = "";
  }
  return written;
}
