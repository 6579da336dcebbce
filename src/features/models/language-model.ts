import "server-only";
import { type LanguageModel, wrapLanguageModel } from "ai";
import { settings } from "@/platform/settings";
import type { Habits } from "./habits";
import { idleLimit } from "./idle-limit";
import { inlineThinking } from "./inline-thinking";
import { mergeDeltas } from "./merge-deltas";

/** A client for one streamed call. The last middleware is the nearest to the provider. */
export function languageModelOf({ model, quirks }: Habits): LanguageModel {
  return wrapLanguageModel({
    model: model.provider.languageModel(model.ownId, quirks),
    middleware: [inlineThinking, mergeDeltas, idleLimit(settings().MODEL_IDLE_SECONDS * 1000)],
  });
}
