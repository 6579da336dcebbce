import "server-only";
import { z } from "zod";
import { operation } from "@/features/accounts/operation";
import { requireChat } from "@/features/chats/chats";
import { id } from "@/features/chats/id";
import { requireFinishedBranch } from "@/features/chats/tree";
import { listShares, revokeShare, shareBranch } from "./shares";

export const listLinks = operation({
  input: z.object({}),
  handler: async (user) => ({ shares: await listShares(user) }),
});

export const readShare = operation({
  input: z.object({ id }),
  async handler(user, { id }) {
    const [share = null] = await listShares(user, await requireChat(user, id));
    return { share };
  },
});

export const shareChat = operation({
  input: z.object({ id, messageId: id.optional() }),
  async handler(user, { id, messageId }) {
    const chat = await requireChat(user, id);
    const leafId = messageId ?? chat.leafId ?? "";
    return { share: await shareBranch(chat, await requireFinishedBranch(chat, leafId), leafId) };
  },
});

export const unshareChat = operation({
  input: z.object({ id }),
  handler: async (user, { id }) => revokeShare(await requireChat(user, id)),
});
