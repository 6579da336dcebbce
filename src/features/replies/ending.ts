import type { Chunk, MessageMetadata, ReplyStatus } from "@/features/chats/message";
import type { Failure } from "@/features/models/failure";
import { addUsage, estimatedUsage, estimateTokens, type Usage } from "@/features/usage/tokens";

// A reply's end is worked out from its log alone, so that whoever holds the lease can end it: the
// runner, a Stop on another instance, or the sweep after a crash.

export interface Ending {
  status: Exclude<ReplyStatus, "streaming">;
  error?: Failure;
}

const UNFINISHED_TOOL = "The reply ended before this tool call had a result.";

/** The last chunks of a reply: they close whatever is open, and say how it ended. */
export function closingChunks(chunks: Chunk[], ending: Ending, totalMs: number): Chunk[] {
  const metadata = { ...ending, usage: usageOf(chunks), timings: { totalMs } };
  return [...closeOpenParts(chunks, UNFINISHED_TOOL), ...finalChunks(metadata)];
}

export function finalChunks(messageMetadata: MessageMetadata): Chunk[] {
  const { error, status } = messageMetadata;
  if (!error)
    return [
      { type: "finish", finishReason: status === "complete" ? "stop" : "other", messageMetadata },
    ];
  // A stock client reads no further than an error, so the metadata has to come before it.
  return [
    { type: "message-metadata", messageMetadata },
    { type: "error", errorText: error.message },
    { type: "finish", finishReason: "error" },
  ];
}

function closeOpenParts(chunks: Chunk[], errorText: string): Chunk[] {
  const closers = new Map<string, Chunk>();
  for (const chunk of chunks) {
    switch (chunk.type) {
      case "text-start":
        closers.set(`text-end ${chunk.id}`, { type: "text-end", id: chunk.id });
        break;
      case "reasoning-start":
        closers.set(`reasoning-end ${chunk.id}`, { type: "reasoning-end", id: chunk.id });
        break;
      case "text-end":
      case "reasoning-end":
        closers.delete(`${chunk.type} ${chunk.id}`);
        break;
      case "tool-input-start": {
        const { toolCallId, toolName } = chunk;
        closers.set(toolCallId, {
          type: "tool-input-error",
          toolCallId,
          toolName,
          input: {},
          errorText,
        });
        break;
      }
      case "tool-input-available":
        closers.set(chunk.toolCallId, {
          type: "tool-output-error",
          toolCallId: chunk.toolCallId,
          errorText,
        });
        break;
      case "tool-input-error":
      case "tool-output-available":
      case "tool-output-error":
        closers.delete(chunk.toolCallId);
    }
  }
  return [...closers.values()];
}

/** The usage last logged, plus an estimate for what the model wrote after that. */
export function usageOf(chunks: Chunk[]): Usage | undefined {
  let usage: Usage | undefined;
  let uncounted = "";
  for (const chunk of chunks) {
    if ("delta" in chunk) uncounted += chunk.delta;
    else if (chunk.type === "tool-input-delta") uncounted += chunk.inputTextDelta;
    else if (chunk.type === "message-metadata" && chunk.messageMetadata.usage) {
      usage = chunk.messageMetadata.usage;
      uncounted = "";
    }
  }
  return uncounted ? addUsage(usage, estimatedUsage(0, estimateTokens(uncounted))) : usage;
}
