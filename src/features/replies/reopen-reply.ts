import "server-only";
import { and, eq } from "drizzle-orm";
import type { User } from "@/features/accounts/tables";
import { requireChat } from "@/features/chats/chats";
import { canContinue } from "@/features/chats/message";
import { messages } from "@/features/chats/tables";
import { findChildren, findVersions, toMessage } from "@/features/chats/tree";
import { db } from "@/platform/database";
import { notFound, refuse } from "@/platform/errors";
import { admitReply, type Opened, openRun, takeTurn } from "./open-run";
import { replayToGoOn } from "./replay";

/** Sets an unfinished reply running again. Its new log begins with all that it has said so far. */
export async function reopenReply(user: User, chatId: string, messageId: string): Promise<Opened> {
  const chat = await requireChat(user, chatId);
  return db().transaction(async (tx) => {
    const live = await takeTurn(tx, user);
    const row = (await findVersions(tx, chat, messageId)).find(({ id }) => id === messageId);
    if (!row?.parentId) throw notFound("reply", "/messageId");
    const allowance = await admitReply(tx, user, chat, live);

    const siblingIds = (await findChildren(tx, chat, row.parentId)).map(({ id }) => id);
    const message = toMessage(row, siblingIds);
    if (!canContinue(message) || (await findChildren(tx, chat, messageId)).length > 0) {
      throw refuse(
        "cannot_continue",
        "Only an unfinished reply at the end of its branch can be continued.",
      );
    }
    await tx
      .update(messages)
      .set({ status: "streaming", error: null, finishReason: null, suggestions: null })
      .where(and(eq(messages.chatId, chat.id), eq(messages.id, messageId)));

    const { error: _, finishReason: __, suggestions: ___, usage, ...kept } = message.metadata ?? {};
    const opened = await openRun(tx, chat, messageId, () => [
      { type: "start", messageId, messageMetadata: { ...kept, status: "streaming" } },
      ...replayToGoOn(message.parts),
      // After the text, which it has already counted.
      { type: "message-metadata", messageMetadata: { usage } },
      { type: "data-status", data: { text: "Continuing" }, transient: true },
    ]);
    return { chat, allowance, ...opened };
  });
}
