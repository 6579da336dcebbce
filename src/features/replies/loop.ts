import "server-only";
import { generateId, isToolUIPart } from "ai";
import type { User } from "@/features/accounts/tables";
import type { Agent } from "@/features/agents/agent";
import { readAnswer } from "@/features/agents/output-schema";
import { type Message, textOf } from "@/features/chats/message";
import { versionsSeenIn } from "@/features/documents/document";
import type { Failure } from "@/features/models/failure";
import { Sources } from "@/features/tools/sources";
import type { ToolContext } from "@/features/tools/tool";
import type { Toolbox, ToolCall } from "@/features/tools/toolbox";
import { overBudget } from "@/features/usage/budgets";
import { patiently } from "@/platform/patiently";
import type { Answerer, Defeat } from "./answerer";
import { fold } from "./chunks";
import type { Ending } from "./ending";
import { closeAllButText } from "./open-parts";
import type { Prompter } from "./prompt/prompter";
import type { RunningReply } from "./running-reply";
import type { ToolUse } from "./tool-use";

// The loop of a reply. What comes next is read from its log each time, so it can begin anywhere.

const MAX_CORRECTIONS = 2;
const PAST_THE_LIMIT = "The step limit was reached, so this call was not run.";

export interface Work {
  user: User;
  reply: RunningReply;
  agent: Agent;
  history: Message[];
  toolbox: Toolbox;
  /** None before a model has had its turn. */
  prompter?: Prompter;
}

function failed(code: string, message: string): Ending {
  const error: Failure = { code, message };
  return { status: "failed", error };
}

export async function takeSteps(work: Work, answerer: Answerer): Promise<Ending | Defeat> {
  const { user, reply, agent } = work;
  for (let isFirst = true; ; isFirst = false) {
    const ending = await endingSoFar(work);
    if (ending) return ending;

    // The first call was admitted with the message.
    const refusal = !isFirst && (await patiently(() => overBudget(user), reply.signal));
    if (refusal) return failed("over_budget", refusal.message);

    const taken =
      reply.metadata.attempts?.filter(({ outcome }) => outcome === "called_tools").length ?? 0;
    const use = toolUseAfter(taken, agent);
    const step = await answerer.takeStep(use);
    if ("failure" in step) return step;
    if (use === "free" || use === "required") await dealWith(work, step.calls);
    else reply.append(...closeAllButText(reply.chunks, PAST_THE_LIMIT));

    if (step.calledTools && use === "withdrawn") {
      return failed(
        "too_many_steps",
        `The model used its ${agent.maxSteps} tool steps and would not answer. Try a narrower question.`,
      );
    }
  }
}

/** Past the limit a model is asked to answer. One that calls a tool even so is then shown none at all. */
function toolUseAfter(taken: number, { maxSteps, toolChoice }: Agent): ToolUse {
  if (taken > maxSteps) return "withdrawn";
  if (taken === maxSteps) return "spent";
  return taken === 0 && toolChoice === "required" ? "required" : "free";
}

async function endingSoFar(work: Work): Promise<Ending | undefined> {
  const { finishReason, attempts } = work.reply.metadata;
  if (finishReason) return finishReason === "stop" ? checkAnswer(work) : { status: "complete" };
  const parts = attempts ? (await fold(work.reply.chunks)).parts : [];
  return parts.some((part) => isToolUIPart(part) && part.state === "approval-requested")
    ? { status: "waiting" }
    : undefined;
}

/** Holds the answer to the agent's schema. Resolves to nothing if the model is to try again. */
async function checkAnswer({ reply, agent }: Work): Promise<Ending | undefined> {
  if (!agent.outputSchema) return { status: "complete" };
  const { parts } = await fold(reply.chunks);
  if (parts.at(-1)?.type === "data-answer") return { status: "complete" };

  const lastStep = parts.slice(parts.findLastIndex(({ type }) => type === "step-start") + 1);
  const answer = await readAnswer(textOf({ parts: lastStep }), agent.outputSchema, reply.signal);
  if ("value" in answer) {
    reply.append({ type: "data-answer", data: answer });
    return { status: "complete" };
  }
  reply.append(
    { type: "data-correction", data: answer },
    { type: "message-metadata", messageMetadata: { finishReason: null } },
  );
  if (parts.filter(({ type }) => type === "data-correction").length < MAX_CORRECTIONS)
    return undefined;
  return failed(
    "invalid_answer",
    "The model's answer did not meet the agent's schema. Try again, or pick another model.",
  );
}

async function contextOf({ reply, agent, history, prompter }: Work): Promise<ToolContext> {
  const branch = [...history, await fold(reply.chunks)];
  return {
    chatId: reply.run.chatId,
    agentId: agent.id,
    maxLength: prompter?.maxToolLength ?? Number.POSITIVE_INFINITY,
    sources: new Sources(branch),
    versionsSeen: versionsSeenIn(
      branch.flatMap(({ parts }) => parts),
      { wholly: true },
    ),
  };
}

/** Runs the calls that may run, and asks the user about the others. */
async function dealWith(work: Work, calls: ToolCall[]): Promise<void> {
  if (calls.length === 0) return;
  const context = await contextOf(work);
  const toAsk = calls.filter((call) => work.toolbox.needsApproval(call, context));
  for (const { toolCallId } of toAsk)
    work.reply.append({ type: "tool-approval-request", approvalId: generateId(), toolCallId });
  await run(
    work,
    calls.filter((call) => !toAsk.includes(call)),
    context,
  );
}

/** Carries out what the user has just decided. */
export async function actOnDecisions(
  work: Work,
  decided: (ToolCall & { approved: boolean })[],
): Promise<void> {
  if (decided.length === 0) return;
  for (const { toolCallId, approved } of decided)
    if (!approved) work.reply.append({ type: "tool-output-denied", toolCallId });
  await run(
    work,
    decided.filter(({ approved }) => approved),
    await contextOf(work),
  );
}

async function run(
  { reply, toolbox }: Work,
  calls: ToolCall[],
  context: ToolContext,
): Promise<void> {
  // A call is in the log before it runs, so whoever takes over knows of it and never runs it again.
  await reply.committed();
  reply.signal.throwIfAborted();
  await Promise.all(
    calls.map(async (call) => {
      const span = reply.span.child(`execute_tool ${call.toolName}`, {
        "gen_ai.tool.name": call.toolName,
      });
      const result = await toolbox.run(call, reply.signal, context);
      span.end({}, !("output" in result));
      const { toolCallId } = call;
      reply.append(
        "output" in result
          ? { type: "tool-output-available", toolCallId, ...result }
          : { type: "tool-output-error", toolCallId, ...result },
      );
    }),
  );
}
