import "server-only";
import { z } from "zod";
import { operation } from "@/features/accounts/operation";
import { stepDown } from "@/features/accounts/people";
import { refuse } from "@/platform/errors";
import { oneLine } from "@/platform/text";
import { changeChats, markSeen, requireChat } from "./chats";
import { listHistory, previewLatestChats, readCursor } from "./history";
import { id, ids } from "./id";
import { MAX_COMMENT_LENGTH } from "./message";
import { removeAccount, removeAllChats, removeChat, restoreFromTrash } from "./removal";
import { searchChats } from "./search/search";
import { MAX_TITLE_LENGTH, summarise } from "./summary";
import { changeReply, visitBranchThrough } from "./tree";

const title = z
  .string()
  .overwrite(oneLine)
  .min(1, "A title cannot be empty.")
  .max(MAX_TITLE_LENGTH, `A title may be at most ${MAX_TITLE_LENGTH} characters.`);

const filing = { pinned: z.boolean().optional(), archived: z.boolean().optional() };

export const listChats = operation({
  input: z.object({
    q: z.string().max(500, "A search may be at most 500 characters.").optional(),
    archived: z.stringbool("Say true or false.").optional(),
    cursor: z.string().optional(),
  }),
  async handler(user, { q, archived, cursor }) {
    const after = q || !cursor ? undefined : readCursor(cursor);
    if (cursor && !(q ? /^\d{1,9}$/.test(cursor) : after)) {
      throw refuse("invalid_request", "This is not a cursor that Parley gave out.", {
        pointer: "/cursor",
      });
    }
    return q ? searchChats(user, q, Number(cursor ?? 0)) : listHistory(user, { archived, after });
  },
});

export const previewChats = operation({
  input: z.object({}),
  handler: async (user) => ({ chats: await previewLatestChats(user) }),
});

export const updateChat = operation({
  input: z.object({ id, title: title.optional(), ...filing, leafId: id.optional() }),
  async handler(user, { id, leafId: through, ...changes }) {
    const leafId = through && (await visitBranchThrough(await requireChat(user, id), through));
    const [chat] = await changeChats(user, [id], { ...changes, leafId });
    return { chat: summarise(chat) };
  },
});

export const fileChats = operation({
  input: z.object({ ids, ...filing }),
  handler: async (user, { ids, ...changes }) => void (await changeChats(user, ids, changes)),
});

export const markRead = operation({
  input: z.object({ id, messageId: id }),
  handler: async (user, { id, messageId }) => markSeen(await requireChat(user, id), messageId),
});

export const rateReply = operation({
  input: z.object({
    id,
    messageId: id,
    feedback: z
      .object({
        rating: z.enum(["up", "down"]),
        comment: z
          .string()
          .trim()
          .max(MAX_COMMENT_LENGTH, "A comment may be at most 2,000 characters.")
          .optional(),
      })
      .nullable(),
  }),
  handler: async (user, { id, messageId, feedback }) =>
    changeReply(await requireChat(user, id), messageId, { feedback }),
});

export const deleteChat = operation({
  input: z.object({ id }),
  handler: (user, { id }) => removeChat(user, id),
});

export const restoreChats = operation({
  input: z.object({ ids }),
  handler: (user, { ids }) => restoreFromTrash(user, ids),
});

export const deleteAllChats = operation({ input: z.object({}), handler: removeAllChats });

export const deleteAccount = operation({
  input: z.object({}),
  async handler(user) {
    await stepDown(user);
    await removeAccount(user);
  },
});
