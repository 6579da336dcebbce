import "server-only";
import { generateText } from "ai";
import { settings } from "@/platform/settings";
import { clean } from "@/platform/text";
import { readCatalogue } from "./catalogue";
import { diagnose } from "./diagnosis";
import { Habits } from "./habits";
import type { Model } from "./provider";
import { quirkFor } from "./quirks";

/** The model for titles and summaries in a chat with this one. The offline helper can write neither. */
export async function utilityModelFor(model: Model): Promise<Habits | undefined> {
  const catalogue = await readCatalogue();
  if (catalogue.offline) return undefined;
  const { UTILITY_MODEL } = settings();
  return Habits.of(UTILITY_MODEL ? catalogue.named(UTILITY_MODEL) : model);
}

interface Question {
  instructions: string;
  prompt: string;
  maxOutputTokens?: number;
  abortSignal: AbortSignal;
}

/** One whole answer, without its thinking. Only a refused parameter is tried again. */
export async function ask(habits: Habits, question: Question): Promise<string> {
  const { provider, ownId } = habits.model;
  try {
    const { text } = await generateText({
      ...question,
      prompt: clean(question.prompt),
      model: provider.languageModel(ownId, habits.quirks),
      maxRetries: 0,
    });
    return text
      .replace(/^.*<\/(think|thought)>/is, "")
      .replace(/<(think|thought)>.*$/is, "")
      .trim();
  } catch (error) {
    const { kind, text = "", windowTokens } = diagnose(error);
    if (windowTokens) await habits.learnWindow(windowTokens);
    const quirk = kind === "refused" && quirkFor(text, habits.quirks);
    if (!quirk) throw error;
    await habits.learnQuirk(quirk);
    return ask(habits, question);
  }
}
