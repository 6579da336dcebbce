import "server-only";
import type { User } from "@/features/accounts/tables";
import type { Note } from "@/features/chats/message";
import type { Chat } from "@/features/chats/tables";
import { readBranch } from "@/features/chats/tree";
import type { Lineup } from "@/features/models/catalogue";
import type { Failure } from "@/features/models/failure";
import { Habits } from "@/features/models/habits";
import type { Model } from "@/features/models/provider";
import { type Toolbox, type ToolCall, toolboxFor } from "@/features/tools/toolbox";
import { log } from "@/platform/log";
import { patiently } from "@/platform/patiently";
import { Answerer, type Defeat } from "./answerer";
import { endReply } from "./end-reply";
import type { Ending } from "./ending";
import { fellBack } from "./notes";
import { instructionsFor } from "./prompt/instructions";
import { Prompter } from "./prompt/prompter";
import type { RunningReply } from "./running-reply";
import { titleOnFirstText } from "./title";

const MAX_TOOL_STEPS = 12;

const FAULT: Failure = {
  code: "internal",
  message: "Something went wrong on the server. Try again.",
};
const TOO_MANY_STEPS: Failure = {
  code: "too_many_steps",
  message: `The model used tools ${MAX_TOOL_STEPS} times without answering. Try a narrower question.`,
};

interface Job {
  user: User;
  chat: Chat;
  reply: RunningReply;
  lineup: Lineup;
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

/** Gives each model of the lineup its turn, until one has finished the reply. */
async function answer({ user, chat, reply, lineup }: Job): Promise<Ending> {
  if (reply.metadata.finishReason) return { status: "complete" };
  const branch = patiently(() => readBranch(chat, reply.run.messageId), reply.signal);
  const toolbox = toolboxFor(user);
  const nameChat = titleOnFirstText({ user, chat, reply });

  let first: { model: Model; failure: Failure } | undefined;
  for (const model of lineup.models) {
    let note: Note | undefined;
    if (first) {
      note = fellBack(first.model, first.failure, model);
      reply.showStatus(`${first.model.name} failed. Asking ${model.name}`);
    }
    const [messages, habits] = await Promise.all([
      branch,
      patiently(() => Habits.of(model), reply.signal),
    ]);
    const history = messages.slice(0, -1);
    const prompter = new Prompter({
      chat,
      reply,
      instructions: instructionsFor(user),
      history,
      habits,
      toolbox,
    });
    const onText = () => nameChat(history, model);

    const defeat = await takeSteps(
      reply,
      new Answerer({ reply, habits, prompter, toolbox, note, onText }),
      toolbox,
    );
    if (!defeat) return { status: "complete" };
    if (!defeat.mayFallBack) return { status: "failed", error: defeat.failure };
    first ??= { model, failure: defeat.failure };
  }

  await branch;
  const { code, message } = first?.failure ?? lineup.problem;
  const also = lineup.models.length > 1 ? " Falling back to another model failed too." : "";
  return { status: "failed", error: { code, message: message + also } };
}

async function takeSteps(
  reply: RunningReply,
  answerer: Answerer,
  toolbox: Toolbox,
): Promise<Defeat | undefined> {
  for (;;) {
    const toolSteps = reply.metadata.attempts?.filter(({ outcome }) => outcome === "called_tools");
    const mayCallTools = (toolSteps?.length ?? 0) < MAX_TOOL_STEPS;
    const step = await answerer.takeStep(mayCallTools);
    if ("failure" in step) return step;
    if (!step.calledTools) return undefined;
    if (!mayCallTools) return { failure: TOO_MANY_STEPS, mayFallBack: false };
    await runTools(reply, toolbox, step.calls);
  }
}

async function runTools(reply: RunningReply, toolbox: Toolbox, calls: ToolCall[]): Promise<void> {
  // A call is in the log before it runs, so whoever takes over knows of it and never runs it again.
  await reply.committed();
  reply.signal.throwIfAborted();
  await Promise.all(
    calls.map(async (call) => {
      const result = await toolbox.run(call, reply.signal);
      const { toolCallId } = call;
      reply.append(
        "output" in result
          ? { type: "tool-output-available", toolCallId, ...result }
          : { type: "tool-output-error", toolCallId, ...result },
      );
    }),
  );
}
