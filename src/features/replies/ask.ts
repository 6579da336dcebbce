import "server-only";
import { generateId, generateText } from "ai";
import { readCatalogue } from "@/features/models/catalogue";
import { diagnose, wasTurnedDown } from "@/features/models/diagnosis";
import { Habits } from "@/features/models/habits";
import type { Model } from "@/features/models/provider";
import { quirkFor } from "@/features/models/quirks";
import { type Call, callAttributes, recordCall } from "@/features/usage/meter";
import { estimatedUsage, estimateTokens } from "@/features/usage/tokens";
import { telemetry } from "@/platform/telemetry";
import { clean } from "@/platform/text";

/** The model for titles and summaries in a chat with this one. The offline helper can write neither. */
export async function utilityModelFor(model: Model): Promise<Habits | undefined> {
  const { offline, utility } = await readCatalogue();
  return offline ? undefined : Habits.of(utility ?? model);
}

interface Question extends Pick<Call, "userId" | "purpose"> {
  instructions: string;
  prompt: string;
  maxOutputTokens?: number;
  abortSignal: AbortSignal;
}

/** One whole answer, without its thinking. Only a refused parameter is tried again. */
export async function ask(habits: Habits, question: Question, attempt = 1): Promise<string> {
  const { provider, ownId } = habits.model;
  const { userId, purpose, ...request } = question;
  const call = {
    userId,
    purpose,
    attempt,
    model: ownId,
    provider: provider.id,
    called: habits.model,
  };
  const span = telemetry.startSpan(`chat ${ownId}`, callAttributes(call));
  const startedAt = Date.now();
  const estimate = (text: string) =>
    estimatedUsage(estimateTokens(request.instructions + request.prompt), estimateTokens(text));
  function record(result: Pick<Call, "outcome" | "reported" | "estimate">): Promise<void> {
    const cause = attempt > 1 ? "retry" : null;
    return recordCall({
      ...call,
      ...result,
      span,
      cause,
      key: generateId(),
      totalMs: Date.now() - startedAt,
    });
  }

  try {
    const { text, finalStep } = await generateText({
      ...request,
      prompt: clean(request.prompt),
      model: provider.languageModel(ownId, habits.quirks),
      maxRetries: 0,
    });
    await record({ outcome: "answered", reported: finalStep.usage, estimate: estimate(text) });
    return text
      .replace(/^.*<\/(think|thought)>/is, "")
      .replace(/<(think|thought)>.*$/is, "")
      .trim();
  } catch (error) {
    const diagnosis = diagnose(error);
    const { kind, text = "", windowTokens } = diagnosis;
    const wasCutShort = request.abortSignal.aborted;
    await record({
      outcome: wasCutShort ? "stopped" : kind,
      estimate: wasCutShort || !wasTurnedDown(diagnosis) ? estimate("") : undefined,
    });
    if (windowTokens) await habits.learnWindow(windowTokens);
    const quirk = kind === "refused" && quirkFor(text, habits.quirks);
    if (!quirk) throw error;
    await habits.learnQuirk(quirk);
    return ask(habits, question, attempt + 1);
  }
}
