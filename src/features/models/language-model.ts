import "server-only";
import { type LanguageModel, type LanguageModelMiddleware, wrapLanguageModel } from "ai";
import { settings } from "@/platform/settings";
import type { Habits } from "./habits";
import { idleLimit } from "./idle-limit";
import { inlineThinking } from "./inline-thinking";
import { mergeDeltas } from "./merge-deltas";
import type { TextBypass } from "./text-bypass";

/** A client for one streamed call. The last middleware is the nearest to the provider. */
export function languageModelOf(
  { model, quirks }: Habits,
  bypass: TextBypass,
  toolChoice?: "required" | "none",
): LanguageModel {
  // Given to `streamText` itself, a choice that the model ignores would fail the call and lose its answer.
  const choosing: LanguageModelMiddleware = {
    transformParams: async ({ params }) =>
      toolChoice ? { ...params, toolChoice: { type: toolChoice } } : params,
  };
  return wrapLanguageModel({
    model: model.provider.languageModel(model.ownId, quirks),
    middleware: [
      choosing,
      bypass.middleware,
      inlineThinking,
      mergeDeltas,
      idleLimit(settings().MODEL_IDLE_SECONDS * 1000),
    ],
  });
}
