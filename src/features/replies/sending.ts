import "server-only";
import { setImmediate as nextTurn } from "node:timers/promises";
import { allowTools } from "@/features/accounts/allowed-tools";
import type { User } from "@/features/accounts/tables";
import type { Agent } from "@/features/agents/agent";
import { findAgent, requireAgent } from "@/features/agents/agents";
import { ASSISTANT } from "@/features/agents/built-in";
import { findChat, requireChat } from "@/features/chats/chats";
import { canContinue } from "@/features/chats/message";
import { isTooLong, TOO_LONG } from "@/features/chats/message-limit";
import type { Chat } from "@/features/chats/tables";
import { findVersions } from "@/features/chats/tree";
import { MAX_FILES, TOO_MANY_FILES } from "@/features/files/file";
import { chosenLineup, lineupFrom, readCatalogue } from "@/features/models/catalogue";
import { Habits } from "@/features/models/habits";
import { allowanceHeaders } from "@/features/usage/send-limit";
import { notFound, refuse } from "@/platform/errors";
import { outliveRequest } from "@/platform/outlive";
import { beginReply } from "./begin-reply";
import { decisionsOn } from "./decisions";
import type { Opened } from "./open-run";
import { publishOpening } from "./published";
import { reopenReply } from "./reopen-reply";
import { replay } from "./replay";
import { type Job, runReply } from "./runner";
import { RunningReply } from "./running-reply";
import type { ApprovalInput, SendInput } from "./send-input";
import { followResponse, type Rendering, replayResponse } from "./stream-response";

// The three ways in which a request sets a reply running. Each answers with that reply's stream.

export async function sendQuestion(user: User, input: SendInput): Promise<Response> {
  const texts = input.message.parts.flatMap((part) => (part.type === "text" ? part.text : []));
  const pointer = "/message/parts";
  if (isTooLong(texts.join(""))) throw refuse("too_large", TOO_LONG, { pointer });
  if (input.message.parts.length - texts.length > MAX_FILES)
    throw refuse("too_large", TOO_MANY_FILES, { pointer });

  const agent = input.agentId
    ? await requireAgent(user, input.agentId, "/agentId")
    : await agentOf(user, await findChat(user, input.id));
  const own = agent.model && (await readCatalogue()).offered(agent.model)?.id;
  const lineup = await chosenLineup(user, input.model ?? own);
  const [model] = lineup.models;
  const [begun, habits] = await Promise.all([
    beginReply(user, input, { agent, model }),
    // A failure here must not leave a stored reply without its runner, which will ask again.
    model && Habits.of(model).catch(() => undefined),
  ]);
  if (begun.kind === "finished") return replayResponse(replay(begun.reply), input);
  if (begun.kind === "running") return followResponse(begun.run.id, { render: input.render });
  const runId = start(begun, { user, agent, lineup, habits, history: begun.history });
  // The model is asked first, and the response is begun while it thinks.
  await nextTurn();
  return followResponse(runId, {
    render: input.render,
    headers: allowanceHeaders(begun.allowance),
  });
}

export async function continueReply(
  user: User,
  {
    id,
    messageId,
    model,
    render,
  }: Rendering & { id: string; messageId: string; model?: string | null },
): Promise<Response> {
  const { chat, ...job } = await goingOn(user, id, messageId, model);
  const opened = await reopenReply(user, chat, messageId, (reply) => {
    if (!canContinue(reply))
      throw refuse("cannot_continue", "Only an unfinished reply can be continued.");
    return [];
  });
  return followResponse(start(opened, job), {
    render,
    headers: allowanceHeaders(opened.allowance),
  });
}

export async function answerApprovals(
  user: User,
  { id, message, alwaysAllow, render }: ApprovalInput,
): Promise<Response> {
  const { chat, ...job } = await goingOn(user, id, message.id);
  const { decided, ...opened } = await reopenReply(user, chat, message.id, (reply) =>
    decisionsOn(reply, message.parts),
  );
  const allowed = decided.flatMap(({ approved, toolName }) =>
    alwaysAllow && approved ? toolName : [],
  );
  const runId = start(opened, {
    ...job,
    user: { ...user, allowedTools: [...user.allowedTools, ...allowed] },
    decided,
  });
  if (allowed.length > 0) await allowTools(user, allowed);

  // A stock client adds this stream to the reply that it has, so what that has is not sent again.
  return followResponse(runId, {
    headers: allowanceHeaders(opened.allowance),
    render,
    opening: {
      known: opened.opening.chunks,
      instead: [{ type: "start", messageId: message.id, messageMetadata: { status: "streaming" } }],
    },
  });
}

function start({ chat, run, opening }: Opened, job: Omit<Job, "chat" | "reply">): number {
  publishOpening(run.id, opening);
  outliveRequest(runReply({ ...job, chat, reply: new RunningReply(run, [opening]) }));
  return run.id;
}

/** The chat's own, unless that has since been deleted or is no longer shared. */
async function agentOf(user: User, chat: Chat | undefined): Promise<Agent> {
  return (chat?.agentId && (await findAgent(user, chat.agentId))) || ASSISTANT;
}

/** A reply goes on with its own agent, and with its own model unless another is named. */
async function goingOn(
  user: User,
  chatId: string,
  messageId: string,
  model?: string | null,
): Promise<Omit<Job, "reply">> {
  const chat = await requireChat(user, chatId);
  const [row] = await findVersions(chat, messageId);
  if (!row) throw notFound("reply", "/messageId");
  const agent = await findAgent(user, row.agent?.id ?? ASSISTANT.id);
  if (!agent)
    throw refuse(
      "cannot_continue",
      "This reply's agent is no longer available. Send a new message instead.",
    );

  const catalogue = await readCatalogue();
  const own = model ? undefined : catalogue.offered(row.model);
  return {
    user,
    chat,
    agent,
    lineup: own ? lineupFrom(catalogue, own) : await chosenLineup(user, model),
  };
}
