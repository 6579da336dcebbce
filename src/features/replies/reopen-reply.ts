import "server-only";
import { and, eq } from "drizzle-orm";
import type { User } from "@/features/accounts/tables";
import type { Chunk, Message } from "@/features/chats/message";
import { type Chat, messages } from "@/features/chats/tables";
import { findChildren, findVersions, toMessage } from "@/features/chats/tree";
import { overBudget } from "@/features/usage/budgets";
import { db } from "@/platform/database";
import { notFound, refuse } from "@/platform/errors";
import type { Decision } from "./decisions";
import { countReply, type Opened, openRun, refuseIfBlocked, takeTurn } from "./open-run";
import { replayToGoOn } from "./replay";

/**
 * Sets an unfinished reply running again. Its new log begins with all that it has said so far.
 * `decide` sees it under the lock, and refuses or says what the user has decided about its calls.
 */
export async function reopenReply(
  user: User,
  chat: Chat,
  messageId: string,
  decide: (reply: Message) => Decision[],
): Promise<Opened & { decided: Decision[] }> {
  const spent = await overBudget(user);
  return db().transaction(async (tx) => {
    const { live, now } = await takeTurn(tx, user);
    const row = (await findVersions(chat, messageId, tx)).find(({ id }) => id === messageId);
    if (!row?.parentId) throw notFound("reply", "/messageId");
    refuseIfBlocked(chat, live, spent);
    const allowance = await countReply(tx, user, live);
    if ((await findChildren(chat, messageId, tx)).length > 0) {
      throw refuse("cannot_continue", "The chat has gone on from this reply.");
    }

    const message = toMessage(
      row,
      (await findChildren(chat, row.parentId, tx)).map(({ id }) => id),
    );
    const decided = decide(message);
    await tx
      .update(messages)
      .set({ status: "streaming", error: null, finishReason: null, suggestions: null })
      .where(and(eq(messages.chatId, chat.id), eq(messages.id, messageId)));

    const { error: _, finishReason: __, suggestions: ___, usage, ...kept } = message.metadata ?? {};
    const opened = await openRun(tx, chat, { messageId, startedAt: now }, [
      { type: "start", messageId, messageMetadata: { ...kept, status: "streaming" } },
      ...replayToGoOn(message.parts),
      ...decided.map(
        ({ approvalId, approved, reason }): Chunk => ({
          type: "tool-approval-response",
          approvalId,
          approved,
          reason,
        }),
      ),
      // After the text, which it has already counted.
      { type: "message-metadata", messageMetadata: { usage } },
      {
        type: "data-status",
        data: { text: decided.length > 0 ? "" : "Continuing" },
        transient: true,
      },
    ]);
    return { chat, allowance, decided, ...opened };
  });
}
