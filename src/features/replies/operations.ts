import "server-only";

import { z } from "zod";
import { operation } from "@/features/accounts/operation";
import { suggestsFollowUps } from "@/features/accounts/viewer";
import { requireChat, requireChats } from "@/features/chats/chats";
import { id, ids } from "@/features/chats/id";
import { moveToTrash } from "@/features/chats/removal";
import { readCatalogue } from "@/features/models/catalogue";
import { overBudget } from "@/features/usage/budgets";
import { notFound } from "@/platform/errors";
import { findChatPage } from "./chat-page";
import { findLiveRun } from "./lease";
import { isApproval, render, sendInput } from "./send-input";
import { answerApprovals, continueReply, sendQuestion } from "./sending";
import { stopRunningReplies, stopRunningReply } from "./stop";
import { followResponse } from "./stream-response";
import { suggestAfter } from "./suggestions";

export const sendMessage = operation({
  input: sendInput,
  handler: (user, input) =>
    isApproval(input) ? answerApprovals(user, input) : sendQuestion(user, input),
});

export const continueUnfinished = operation({
  input: z.object({ id, messageId: id, model: z.string().nullish(), render }),
  handler: continueReply,
});

export const resumeReply = operation({
  input: z.object({ id, render }),
  async handler(user, { id, render }) {
    const run = await findLiveRun(await requireChat(user, id));
    return run && followResponse(run.id, { render });
  },
});

export const stopReply = operation({
  input: z.object({ id, messageId: id.nullish() }),
  async handler(user, { id, messageId }) {
    await stopRunningReply(await requireChat(user, id), messageId);
    return {};
  },
});

export const readChat = operation({
  input: z.object({ id, cursor: id.optional(), around: id.optional() }),
  async handler(user, { id, ...place }) {
    const page = await findChatPage(user, id, place);
    if (!page) throw notFound("chat");
    return page;
  },
});

export const suggestFollowUps = operation({
  input: z.object({ id, messageId: id }),
  async handler(user, { id, messageId }) {
    const chat = await requireChat(user, id);
    const isWanted = suggestsFollowUps(user, (await readCatalogue()).utility !== undefined);
    return {
      suggestions: isWanted && !(await overBudget(user)) ? await suggestAfter(chat, messageId) : [],
    };
  },
});

/** Deletes chats so that they can be restored for a moment, with what their replies had said. */
export const trashChats = operation({
  input: z.object({ ids }),
  async handler(user, { ids }) {
    const chats = await requireChats(user, ids);
    await moveToTrash(user, ids);
    await stopRunningReplies(chats);
  },
});
