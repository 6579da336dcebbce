import "server-only";
import { type ModelMessage, streamText, type ToolSet, toUIMessageChunk } from "ai";
import type { Chunk, Message } from "@/features/chats/message";
import { languageModelOf } from "@/features/models/language-model";
import type { Model } from "@/features/models/provider";
import { addUsage, estimatedUsage, estimateTokens, reportedUsage } from "@/features/usage/tokens";
import { usageOf } from "./ending";
import { INSTRUCTIONS } from "./prompt/instructions";
import type { RunningReply } from "./running-reply";

interface Step {
  reply: RunningReply;
  model: Model;
  messages: ModelMessage[];
  tools: ToolSet;
  mayCallTools: boolean;
  onText(): void;
}

export interface StepResult {
  wroteText: boolean;
  calledTools: boolean;
}

/** One model call and the tool calls it makes, written to the reply. Throws what the provider threw. */
export async function takeStep({
  reply,
  model,
  messages,
  tools,
  mayCallTools,
  onText,
}: Step): Promise<StepResult> {
  const { stream } = streamText({
    model: languageModelOf(model),
    instructions: INSTRUCTIONS,
    messages,
    tools,
    toolChoice: mayCallTools ? undefined : "none",
    abortSignal: reply.signal,
    maxRetries: 0,
    // Errors are read from the stream below. By default the SDK would also print them, prompt and all.
    onError: () => {},
  });

  const result = { wroteText: false, calledTools: false };
  const before = usageOf(reply.chunks);
  for await (const part of stream) {
    if (part.type === "error") throw part.error;
    if (part.type === "abort" || part.type === "start" || part.type === "finish") continue;

    if (part.type === "start-step") {
      // An estimate goes into the log first, for a reply that is stopped before the real figure comes.
      const usage = addUsage(
        before,
        estimatedUsage(estimateTokens(INSTRUCTIONS + JSON.stringify(messages)), 0),
      );
      const timings = before
        ? undefined
        : { firstTokenMs: Math.max(0, Date.now() - reply.run.startedAt.getTime()) };
      reply.append({
        type: "message-metadata",
        messageMetadata: { usage, ...(timings && { timings }) },
      });
    } else if (part.type === "finish-step") {
      const reported = reportedUsage(part.usage);
      if (reported)
        reply.append({
          type: "message-metadata",
          messageMetadata: { usage: addUsage(before, reported) },
        });
    } else if (part.type === "tool-call") {
      result.calledTools = true;
    } else if (part.type === "text-delta" && !result.wroteText && part.text.trim()) {
      result.wroteText = true;
      onText();
    }

    const chunk: Chunk | undefined = toUIMessageChunk<ToolSet, Message>(part, { tools });
    if (chunk) reply.append(chunk);
  }
  return result;
}
