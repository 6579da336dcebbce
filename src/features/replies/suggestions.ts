import "server-only";
import { and, eq, isNull } from "drizzle-orm";
import { textOf } from "@/features/chats/message";
import { type Chat, messages } from "@/features/chats/tables";
import { changeReply, readBranchPage } from "@/features/chats/tree";
import { readCatalogue } from "@/features/models/catalogue";
import { db } from "@/platform/database";
import { log } from "@/platform/log";
import { oneLine, shorten } from "@/platform/text";
import { ask, utilityModelFor } from "./ask";

const COUNT = 3;
const MAX_LENGTH = 120;
const MAX_MESSAGE_LENGTH = 3000;
const TIMEOUT_MS = 20_000;
const INSTRUCTIONS =
  `Suggest ${COUNT} short follow-up messages that the user might send next in this chat, in the user's ` +
  "language and voice. Write one on each line, and nothing else.";

/** What the user might ask after a reply. A model is asked once; if it fails there are none. */
export async function suggestAfter(chat: Chat, replyId: string): Promise<string[]> {
  const { messages: exchange } = await readBranchPage(chat, replyId, 2);
  const { suggestions, model = "", provider = "" } = exchange.at(-1)?.metadata ?? {};
  const answerer = (await readCatalogue()).recorded(model, provider);
  if (suggestions || !answerer || !(await claim(chat, replyId))) return suggestions ?? [];

  try {
    const suggester = await utilityModelFor(answerer);
    if (!suggester) return [];
    const prompt = exchange
      .map((message) => `${message.role}: ${shorten(textOf(message), MAX_MESSAGE_LENGTH)}`)
      .join("\n\n");
    const answer = await ask(suggester, {
      userId: chat.userId,
      purpose: "suggestions",
      instructions: INSTRUCTIONS,
      prompt,
      abortSignal: AbortSignal.timeout(TIMEOUT_MS),
    });
    const made = suggestionsIn(answer);
    await changeReply(chat, replyId, { suggestions: made });
    return made;
  } catch (error) {
    log().info({ error, chatId: chat.id }, "no suggestions from the model");
    return [];
  }
}

// An empty list marks the reply as asked about, so that a second tab costs no second call.
async function claim(chat: Chat, replyId: string): Promise<boolean> {
  const { count } = await db()
    .update(messages)
    .set({ suggestions: [] })
    .where(
      and(
        eq(messages.chatId, chat.id),
        eq(messages.id, replyId),
        eq(messages.status, "complete"),
        isNull(messages.suggestions),
      ),
    );
  return count > 0;
}

function suggestionsIn(answer: string): string[] {
  const lines = answer.split("\n").map((line) =>
    oneLine(line)
      .replace(/^([-*•]|\d+[.)]) |^["“*]+|["”*]+$/g, "")
      .replace(/^["“*]+/, ""),
  );
  return [
    ...new Set(lines.filter((line) => line && line.length <= MAX_LENGTH && !/[:：]$/.test(line))),
  ].slice(0, COUNT);
}
