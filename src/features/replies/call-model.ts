import "server-only";
import {
  type FinishReason,
  type LanguageModelUsage,
  streamText,
  type ToolSet,
  toUIMessageChunk,
} from "ai";
import type { Message } from "@/features/chats/message";
import { ModelFailure } from "@/features/models/diagnosis";
import type { Habits } from "@/features/models/habits";
import { TEXT_WAS_THINKING } from "@/features/models/inline-thinking";
import { languageModelOf } from "@/features/models/language-model";
import { offlineHelper } from "@/features/models/offline-helper/provider";
import { TextBypass } from "@/features/models/text-bypass";
import { describeInvalidCall, type ToolCall } from "@/features/tools/toolbox";
import { addUsage, estimatedUsage, estimateTokens, reportedUsage } from "@/features/usage/tokens";
import { usageOf, writtenSince } from "./ending";
import type { Prompt } from "./prompt/prompter";
import type { RunningReply } from "./running-reply";
import type { StepWriter } from "./step-writer";
import type { ToolUse } from "./tool-use";

interface Call {
  reply: RunningReply;
  writer: StepWriter;
  habits: Habits;
  prompt: Prompt;
  tools: ToolSet | undefined;
  use: ToolUse;
  /** Told once, when the model begins to think, write or call a tool. */
  onOutput(): void;
  onText(): void;
  onUsage(reported: LanguageModelUsage): void;
}

export interface Step {
  /** The valid calls, which are still to be run. An invalid one already has its error. */
  calls: ToolCall[];
  calledTools: boolean;
  wroteText: boolean;
  reachedLimit: boolean;
}

const TOOL_CHOICES: Partial<Record<ToolUse, "required" | "none">> = {
  required: "required",
  spent: "none",
};

/** After an error, a provider may still say what the call has cost. */
const LAST_WORDS_MS = 250;

const OUTPUT = /^(text-start|reasoning-start|tool-input-start|tool-call)$/;

/** One model call, written to the reply. It throws whatever kept the call from being whole. */
export async function callModel(call: Call): Promise<Step> {
  const { reply, writer, prompt, tools } = call;
  const hangUp = new AbortController();
  const step: Step = { calls: [], calledTools: false, wroteText: false, reachedLimit: false };
  let broken: { error: unknown } | undefined;
  function noteText(text: string): void {
    if (step.wroteText || !text.trim()) return;
    step.wroteText = true;
    call.onText();
  }
  const bypass = new TextBypass((piece) => {
    if (broken || hangUp.signal.aborted) return;
    if (piece.type === "text-delta") noteText(piece.delta);
    writer.write(piece);
  });
  const { stream } = streamText({
    model: languageModelOf(call.habits, bypass, tools && TOOL_CHOICES[call.use]),
    instructions: prompt.instructions,
    messages: prompt.messages,
    tools,
    abortSignal: AbortSignal.any([reply.signal, hangUp.signal]),
    maxRetries: 0,
    // Errors are read from the stream below. By default the SDK would also print them, prompt and all.
    onError: () => {},
  });

  const before = usageOf(reply.chunks);
  const begunAt = reply.chunks.length - 1;
  let hasOutput = false;
  try {
    for await (const part of stream) {
      if (part.type === "error" && !broken) {
        broken = part;
        setTimeout(() => hangUp.abort(), LAST_WORDS_MS).unref();
      }
      if (broken) {
        if (part.type === "finish-step") call.onUsage(part.usage);
        continue;
      }
      if (!hasOutput && OUTPUT.test(part.type)) {
        hasOutput = true;
        // An estimate goes into the log first, for a call that ends before the real figure comes.
        reply.describe({ usage: addUsage(before, estimatedUsage(prompt.tokens, 0)) });
        call.onOutput();
      }

      if (part.type === "finish-step") {
        step.reachedLimit = part.finishReason === "length";
        const failure = failureIn(part, step);
        if (!failure) writer.finish();
        call.onUsage(part.usage);
        const estimate = estimatedUsage(
          prompt.tokens,
          estimateTokens(writtenSince(reply.chunks, begunAt)),
        );
        const isFree = call.habits.model.provider.id === offlineHelper.id;
        reply.describe({
          usage: addUsage(
            before,
            reportedUsage(part.usage, isFree ? estimatedUsage(0, 0) : estimate),
          ),
        });
        if (failure) throw failure;
        return step;
      }
      if (part.type === "custom" && part.kind === TEXT_WAS_THINKING) {
        step.wroteText = false;
        writer.startOver();
      } else if (part.type === "tool-call") {
        step.calledTools = true;
        if (!part.invalid) step.calls.push(part);
      } else if (part.type === "text-delta" || part.type === "reasoning-delta") {
        bypass.arrived(part);
        if (part.type === "text-delta") noteText(part.text);
      }
      // This only repeats what the invalid call before it said.
      if (part.type === "tool-error") continue;
      const chunk = toUIMessageChunk<ToolSet, Message>(part, {
        tools,
        onError: describeInvalidCall,
      });
      if (chunk) writer.write(chunk);
    }
    throw new ModelFailure("cut_off");
  } catch (error) {
    hangUp.abort();
    throw broken ? broken.error : error;
  }
}

/** Finish reasons are an open set, so one that is not known counts as an ordinary end. */
function failureIn(
  end: { finishReason: FinishReason; rawFinishReason?: string },
  step: Step,
): ModelFailure | undefined {
  const { finishReason, rawFinishReason: raw } = end;
  if (finishReason === "content-filter") return new ModelFailure("content_filter");
  if (finishReason === "error") return new ModelFailure(raw ? "provider_error" : "cut_off");
  // `OTHER` is what Gemini says when it breaks off.
  if (finishReason === "interrupted" || (finishReason === "other" && (!raw || raw === "OTHER"))) {
    return new ModelFailure("cut_off");
  }
  if (step.wroteText || step.calledTools) return undefined;
  return new ModelFailure(step.reachedLimit ? "no_room_to_answer" : "empty_reply");
}
