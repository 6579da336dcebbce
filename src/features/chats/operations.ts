import "server-only";
import { z } from "zod";
import { operation } from "@/features/accounts/operation";
import { oneLine } from "@/platform/text";
import { changeChat, markSeen, removeChat, requireChat } from "./chats";
import { historyCursor, listHistory, previewLatestChats } from "./history";
import { id } from "./id";
import { MAX_TITLE_LENGTH, summarise } from "./summary";
import { requireLeafBelow } from "./tree";

const title = z
  .string()
  .overwrite(oneLine)
  .min(1, "A title cannot be empty.")
  .max(MAX_TITLE_LENGTH, `A title may be at most ${MAX_TITLE_LENGTH} characters.`);

export const listChats = operation({
  input: z.object({
    q: z.string().max(500, "A search may be at most 500 characters.").optional(),
    cursor: historyCursor.optional(),
  }),
  handler: listHistory,
});

export const previewChats = operation({
  input: z.object({}),
  handler: async (user) => ({ chats: await previewLatestChats(user) }),
});

export const updateChat = operation({
  input: z.object({
    id,
    title: title.optional(),
    pinned: z.boolean().optional(),
    archived: z.boolean().optional(),
    leafId: id.optional(),
  }),
  async handler(user, { id, leafId, ...changes }) {
    const chat = await changeChat(user, id, {
      ...changes,
      titleSource: changes.title ? "user" : undefined,
      leafId: leafId && (await requireLeafBelow(await requireChat(user, id), leafId)),
    });
    return { chat: summarise(chat) };
  },
});

export const markRead = operation({
  input: z.object({ id, messageId: id }),
  handler: async (user, { id, messageId }) => markSeen(await requireChat(user, id), messageId),
});

export const deleteChat = operation({
  input: z.object({ id }),
  handler: (user, { id }) => removeChat(user, id),
});
