import "server-only";
import type { User } from "@/features/accounts/tables";
import type { Agent } from "@/features/agents/agent";
import { READING_TOOLS } from "@/features/agents/built-in";
import type { Message } from "@/features/chats/message";
import type { Chat } from "@/features/chats/tables";
import { readAncestors } from "@/features/chats/tree";
import { type Material, readMaterial } from "@/features/files/material";
import type { Lineup } from "@/features/models/catalogue";
import type { Failure } from "@/features/models/failure";
import { Habits } from "@/features/models/habits";
import type { Model } from "@/features/models/provider";
import { isOffered, knownTools } from "@/features/tools/offer";
import { toolboxOf } from "@/features/tools/toolbox";
import { log } from "@/platform/log";
import { patiently } from "@/platform/patiently";
import { Answerer } from "./answerer";
import type { Decision } from "./decisions";
import { endReply } from "./end-reply";
import type { Ending } from "./ending";
import { actOnDecisions, takeSteps, type Work } from "./loop";
import { fellBack } from "./notes";
import { instructionsFor } from "./prompt/instructions";
import { Prompter } from "./prompt/prompter";
import type { RunningReply } from "./running-reply";
import { titleOnFirstText } from "./title";

/** How long a reply waits for an MCP server that has only just been connected to. */
const MCP_PATIENCE_MS = 1000;
/** The same, when a call to one may just have been approved. */
const APPROVED_PATIENCE_MS = 10_000;

const FAULT: Failure = {
  code: "internal",
  message: "Something went wrong on the server. Try again.",
};

export interface Job {
  user: User;
  chat: Chat;
  reply: RunningReply;
  agent: Agent;
  lineup: Lineup;
  /** The calls that the user has just approved or denied. A takeover has none: they may have run. */
  decided?: Decision[];
  /** These two save time, if they are at hand: what led to the reply, and how to ask the first model. */
  history?: Message[];
  habits?: Habits;
}

/**
 * Writes a reply to its end, from wherever its log has got to. It belongs to no request: nobody needs
 * to be watching. Never throws.
 */
export async function runReply(job: Job): Promise<void> {
  const { reply } = job;
  const ids = { chatId: reply.run.chatId, replyId: reply.run.messageId };
  const ending = await answer(job).catch((error: unknown): Ending => {
    if (!reply.signal.aborted) log().error({ error, ...ids }, "reply failed");
    return { status: "failed", error: FAULT };
  });
  const status = reply.signal.aborted ? "halted" : ending.status;
  reply.span.end({ "parley.status": status }, status === "failed");
  // Whoever halted the reply also sees to its end.
  if (reply.signal.aborted) return;

  reply.halt();
  try {
    if (await reply.committed()) await patiently(() => endReply(reply.run, reply, ending));
  } catch (error) {
    log().error({ error, ...ids }, "cannot store a reply's end; its lease will lapse");
  } finally {
    reply.revoke();
  }
}

async function prepare({
  user,
  chat,
  reply,
  agent,
  decided,
  history: given,
}: Job): Promise<Work & { material: Material }> {
  const [history, known] = await Promise.all([
    given ?? patiently(() => readAncestors(chat, reply.run.messageId), reply.signal),
    patiently(
      () => knownTools(user, decided ? APPROVED_PATIENCE_MS : MCP_PATIENCE_MS),
      reply.signal,
    ),
  ]);
  // One that is built in has no files.
  const scope = { chatId: chat.id, agentId: agent.author ? agent.id : undefined };
  const material = await patiently(() => readMaterial(user, scope, history), reply.signal);

  // The tools are those of whoever is chatting. An agent only narrows them.
  const wanted = agent.tools && [
    ...agent.tools,
    ...(material.knowledge.length > 0 ? READING_TOOLS : []),
  ];
  const tools = known.filter(
    (tool) =>
      isOffered(tool) && agent.toolChoice !== "none" && (wanted?.includes(tool.name) ?? true),
  );
  // A small window takes only the first.
  if (material.texts.size + material.knowledge.length > 0)
    tools.sort(
      (a, b) => Number(READING_TOOLS.includes(b.name)) - Number(READING_TOOLS.includes(a.name)),
    );
  return { user, reply, agent, history, material, toolbox: toolboxOf(user, tools) };
}

/** Gives each model of the lineup its turn, until one has finished the reply. */
async function answer(job: Job): Promise<Ending> {
  const { user, chat, reply, agent, lineup, decided = [] } = job;
  const work = await prepare(job);
  const { history, material, toolbox } = work;
  const instructions = instructionsFor(agent, user);
  const nameChat = titleOnFirstText({ user, chat, reply });
  await actOnDecisions(work, decided);

  let first: { model: Model; failure: Failure } | undefined;
  for (const model of lineup.models) {
    if (first) reply.showStatus(`${first.model.name} failed. Asking ${model.name}`);
    const note = first && fellBack(first.model, first.failure, model);
    const habits =
      job.habits?.model === model
        ? job.habits
        : await patiently(() => Habits.of(model), reply.signal);
    const prompter = new Prompter({
      chat,
      reply,
      instructions,
      history,
      material,
      habits,
      toolbox,
    });
    const onText = () => nameChat(history, model);

    const outcome = await takeSteps(
      { ...work, prompter },
      new Answerer({ reply, habits, prompter, note, onText }),
    );
    if ("status" in outcome) return outcome;
    if (!outcome.mayFallBack) return { status: "failed", error: outcome.failure };
    first ??= { model, failure: outcome.failure };
  }

  const { code, message } = first?.failure ?? lineup.problem;
  const also = lineup.models.length > 1 ? " Falling back to another model failed too." : "";
  return { status: "failed", error: { code, message: message + also } };
}
