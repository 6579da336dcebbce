import "server-only";
import type { User } from "@/features/accounts/tables";
import { textOf } from "@/features/chats/message";
import type { Chat } from "@/features/chats/tables";
import { readBranch } from "@/features/chats/tree";
import { describeFailure, type Failure } from "@/features/models/failure";
import type { Model } from "@/features/models/provider";
import { toolSetFor } from "@/features/tools/tool-set";
import { log } from "@/platform/log";
import { fold } from "./chunks";
import { endReply } from "./end-reply";
import type { Ending } from "./ending";
import { toModelMessages } from "./prompt/model-messages";
import type { RunningReply } from "./running-reply";
import { takeStep } from "./step";
import { nameChat } from "./title";

const MAX_TOOL_STEPS = 12;

const FAULT: Failure = {
  code: "internal",
  message: "Something went wrong on the server. Try again.",
};
const EMPTY: Failure = {
  code: "empty_reply",
  message: "The model sent an empty reply. Try again, or pick another model.",
};
const TOO_MANY_STEPS: Failure = {
  code: "too_many_steps",
  message: `The model used tools ${MAX_TOOL_STEPS} times without answering. Try a narrower question.`,
};

export interface Job {
  user: User;
  chat: Chat;
  reply: RunningReply;
  /** The model, or why there is none. */
  model: Model | Failure;
}

/** Writes a reply to its end. It belongs to no request: nobody needs to be watching. Never throws. */
export async function runReply(job: Job): Promise<void> {
  const { reply } = job;
  const ids = { chatId: reply.run.chatId, replyId: reply.run.messageId };
  const ending = await answer(job).catch((error: unknown): Ending => {
    log().error({ error, ...ids }, "reply failed");
    return { status: "failed", error: FAULT };
  });
  // Whoever halted the reply also sees to its end.
  if (reply.signal.aborted) return;

  reply.halt();
  try {
    if (await reply.committed()) await endReply(reply.run, reply, ending);
  } catch (error) {
    log().error({ error, ...ids }, "cannot store a reply's end; its lease will lapse");
  } finally {
    reply.revoke();
  }
}

async function answer({ user, chat, reply, model }: Job): Promise<Ending> {
  if ("code" in model) return { status: "failed", error: model };
  const history = (await readBranch(chat, reply.run.messageId)).slice(0, -1);
  const tools = toolSetFor(user);

  // The title waits for the first words: on a server that answers one request at a time, it would
  // otherwise go first.
  let question = chat.titleSource === "question" && history.length === 1 ? history[0] : undefined;
  const onText = () => {
    if (question) void nameChat({ user, reply, model, question: textOf(question) });
    question = undefined;
  };

  let wroteAnything = false;
  for (let step = 0; step <= MAX_TOOL_STEPS && !reply.signal.aborted; step++) {
    const messages = toModelMessages([...history, await fold(reply.chunks)]);
    try {
      const result = await takeStep({
        reply,
        model,
        messages,
        tools,
        mayCallTools: step < MAX_TOOL_STEPS,
        onText,
      });
      wroteAnything ||= result.wroteText;
      if (!result.calledTools)
        return wroteAnything ? { status: "complete" } : { status: "failed", error: EMPTY };
    } catch (error) {
      if (!reply.signal.aborted) log().warn({ error, model: model.id }, "model call failed");
      return { status: "failed", error: describeFailure(error, model.provider) };
    }
  }
  return { status: "failed", error: TOO_MANY_STEPS };
}
