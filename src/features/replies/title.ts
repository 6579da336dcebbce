import "server-only";
import { setImmediate as nextTurn } from "node:timers/promises";
import type { User } from "@/features/accounts/tables";
import { offerTitle } from "@/features/chats/chats";
import { type Message, wordingOf } from "@/features/chats/message";
import type { Chat } from "@/features/chats/tables";
import { titleFromAnswer } from "@/features/chats/title-text";
import type { Model } from "@/features/models/provider";
import { log } from "@/platform/log";
import { outliveRequest } from "@/platform/outlive";
import { shorten } from "@/platform/text";
import { ask, utilityModelFor } from "./ask";
import type { RunningReply } from "./running-reply";

const TIMEOUT_MS = 60_000;
const MAX_QUESTION_LENGTH = 2000;
const INSTRUCTIONS =
  "Write a title of at most six words for a chat that begins with the user's message, in the " +
  "language of that message. Do not answer the message. Reply with the title alone.";

interface Naming {
  user: User;
  chat: Chat;
  reply: RunningReply;
}

/**
 * Returns the function to call when a reply has text; it names a new chat, once. The title waits for
 * that because on a server that answers one request at a time, it would otherwise go first.
 */
export function titleOnFirstText(naming: Naming): (history: Message[], model: Model) => void {
  let isDue = naming.chat.titleSource === "question";
  return ([question, ...later], model) => {
    if (isDue && question && later.length === 0)
      outliveRequest(nameChat(naming, model, wordingOf(question)));
    isDue = false;
  };
}

/** Nothing waits for this, and if it fails the question's words remain. */
async function nameChat(
  { user, chat, reply }: Naming,
  model: Model,
  question: string,
): Promise<void> {
  try {
    // The first word goes first.
    await reply.committed();
    await nextTurn();
    const namer = await utilityModelFor(model);
    if (!namer) return;
    const answer = await ask(namer, {
      userId: user.id,
      purpose: "title",
      instructions: INSTRUCTIONS,
      prompt: shorten(question, MAX_QUESTION_LENGTH),
      abortSignal: AbortSignal.timeout(TIMEOUT_MS),
    });
    const title = titleFromAnswer(answer);
    if (title && (await offerTitle(user, chat.id, title))) {
      reply.append({ type: "data-title", data: { title }, transient: true });
    }
  } catch (error) {
    log().info({ error, chatId: chat.id }, "no title from the model");
  }
}
