import "server-only";
import { z } from "zod";
import { operation } from "@/features/accounts/operation";
import { type Owner, requireChat } from "@/features/chats/chats";
import { id } from "@/features/chats/id";
import { requireShared } from "@/features/chats/sharing/shares";
import { startChatFrom } from "@/features/chats/store-whole";
import { requireFinishedBranch } from "@/features/chats/tree";
import { type Branch, branchOf, packUp } from "@/features/files/shown";
import { db } from "@/platform/database";

/** A new chat with one branch, and that branch's files and documents. */
async function copyBranch(user: Owner, title: string, branch: Branch): Promise<{ id: string }> {
  const unpack = await packUp(branch);
  return db().transaction(async (tx) => {
    const chatId = await startChatFrom(tx, user, title, branch.messages);
    await unpack(tx, { userId: user.id, chatId });
    return { id: chatId };
  });
}

export const forkChat = operation({
  input: z.object({ id, messageId: id }),
  async handler(user, { id, messageId }) {
    const chat = await requireChat(user, id);
    const messages = await requireFinishedBranch(chat, messageId);
    return copyBranch(user, `Fork of ${chat.title}`, { chatId: id, userId: user.id, messages });
  },
});

export const continueShared = operation({
  input: z.object({ token: z.string() }),
  async handler(user, { token }) {
    const shared = await requireShared(token);
    return copyBranch(user, shared.title, branchOf(shared));
  },
});
