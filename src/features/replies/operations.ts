import "server-only";

import { z } from "zod";
import { operation } from "@/features/accounts/operation";
import type { User } from "@/features/accounts/tables";
import { suggestsFollowUps } from "@/features/accounts/viewer";
import { requireChat, requireChats } from "@/features/chats/chats";
import { id, ids } from "@/features/chats/id";
import { isTooLong, TOO_LONG } from "@/features/chats/message-limit";
import { moveToTrash } from "@/features/chats/removal";
import type { Lineup } from "@/features/models/catalogue";
import { chosenLineup } from "@/features/models/catalogue";
import { allowanceHeaders } from "@/features/usage/send-limit";
import { notFound, refuse } from "@/platform/errors";
import { beginReply } from "./begin-reply";
import { findChatPage } from "./chat-page";
import { findLiveRun } from "./lease";
import type { Opened } from "./open-run";
import { reopenReply } from "./reopen-reply";
import { replay } from "./replay";
import { runReply } from "./runner";
import { RunningReply } from "./running-reply";
import { sendInput } from "./send-input";
import { stopRunningReplies, stopRunningReply } from "./stop";
import { followResponse, replayResponse } from "./stream-response";
import { suggestAfter } from "./suggestions";

export const sendMessage = operation({
  input: sendInput,
  async handler(user, input) {
    if (isTooLong(input.message.parts.map(({ text }) => text).join(""))) {
      throw refuse("too_large", TOO_LONG, { pointer: "/message/parts" });
    }
    if (input.agentId) throw notFound("agent", "/agentId");

    const lineup = await chosenLineup(user, input.model);
    const begun = await beginReply(user, input, lineup.models[0]);
    if (begun.kind === "finished") return replayResponse(replay(begun.reply));
    if (begun.kind === "running") return followResponse(begun.run.id);

    return start(user, begun, lineup);
  },
});

export const continueReply = operation({
  input: z.object({ id, messageId: id, model: z.string().nullish() }),
  async handler(user, { id, messageId, model }) {
    const lineup = await chosenLineup(user, model);
    return start(user, await reopenReply(user, id, messageId), lineup);
  },
});

function start(user: User, { chat, run, opening, allowance }: Opened, lineup: Lineup): Response {
  void runReply({ user, chat, reply: new RunningReply(run, [opening]), lineup });
  return followResponse(run.id, allowanceHeaders(allowance));
}

export const resumeReply = operation({
  input: z.object({ id }),
  async handler(user, { id }) {
    const run = await findLiveRun(await requireChat(user, id));
    return run && followResponse(run.id);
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
    return { suggestions: suggestsFollowUps(user) ? await suggestAfter(chat, messageId) : [] };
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
