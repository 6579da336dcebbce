import "server-only";
import { type LanguageModel, wrapLanguageModel } from "ai";
import { settings } from "@/platform/settings";
import { idleLimit } from "./idle-limit";
import { mergeDeltas } from "./merge-deltas";
import type { Model } from "./provider";

export function languageModelOf({ provider, ownId }: Model): LanguageModel {
  return wrapLanguageModel({
    model: provider.languageModel(ownId),
    middleware: [mergeDeltas, idleLimit(settings().MODEL_IDLE_SECONDS * 1000)],
  });
}
