import "server-only";
import { generateText } from "ai";
import type { User } from "@/features/accounts/tables";
import { offerTitle } from "@/features/chats/chats";
import { readCatalogue } from "@/features/models/catalogue";
import { languageModelOf } from "@/features/models/language-model";
import type { Model } from "@/features/models/provider";
import { log } from "@/platform/log";
import { settings } from "@/platform/settings";
import { shorten } from "@/platform/text";
import type { RunningReply } from "./running-reply";
import { titleFromAnswer } from "./title-text";

const TIMEOUT_MS = 60_000;
const MAX_QUESTION_LENGTH = 2000;
const INSTRUCTIONS =
  "Write a title of at most six words for a chat that begins with the user's message, in the " +
  "language of that message. Do not answer the message. Reply with the title alone.";

interface Naming {
  user: User;
  reply: RunningReply;
  model: Model;
  question: string;
}

/** Has a model name the chat. Nothing waits for this, and if it fails the question's words remain. */
export async function nameChat({ user, reply, model, question }: Naming): Promise<void> {
  try {
    const catalogue = await readCatalogue();
    if (catalogue.offline) return;
    const { UTILITY_MODEL } = settings();
    const { text } = await generateText({
      model: languageModelOf(UTILITY_MODEL ? catalogue.named(UTILITY_MODEL) : model),
      instructions: INSTRUCTIONS,
      prompt: shorten(question, MAX_QUESTION_LENGTH).toWellFormed(),
      maxRetries: 0,
      timeout: TIMEOUT_MS,
    });
    const title = titleFromAnswer(text);
    if (title && (await offerTitle(user, reply.run.chatId, title))) {
      reply.append({ type: "data-title", data: { title }, transient: true });
    }
  } catch (error) {
    log().info({ error, chatId: reply.run.chatId }, "no title from the model");
  }
}
