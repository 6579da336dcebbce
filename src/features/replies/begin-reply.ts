import "server-only";
import { generateId } from "ai";
import type { User } from "@/features/accounts/tables";
import type { Agent } from "@/features/agents/agent";
import { lockOrCreateChat } from "@/features/chats/chats";
import { type Message, textOf, wordingOf } from "@/features/chats/message";
import { entriesOf } from "@/features/chats/search/entries";
import { type Chat, messages, searchEntries } from "@/features/chats/tables";
import { titleFromQuestion } from "@/features/chats/title-text";
import { findVersions, toMessage } from "@/features/chats/tree";
import { attachFiles, describeFiles } from "@/features/files/attach";
import type { Model } from "@/features/models/provider";
import { overBudget } from "@/features/usage/budgets";
import { db, type Transaction } from "@/platform/database";
import { notFound, refuse } from "@/platform/errors";
import { type Intent, readIntent } from "./intent";
import { admitReply, type Opened, openRun, takeTurn } from "./open-run";
import type { SendInput } from "./send-input";
import type { Run } from "./tables";

interface Addressee {
  agent: Agent;
  model: Model | undefined;
}

type Begun =
  ({ kind: "new" } & Opened) | { kind: "running"; run: Run } | { kind: "finished"; reply: Message };

/** Stores the question, an empty reply and its lease, all or nothing; or finds the reply it already has. */
export async function beginReply(
  user: User,
  input: SendInput,
  addressee: Addressee,
): Promise<Begun> {
  const spent = await overBudget(user);
  return db().transaction(async (tx) => {
    // Read before the messages: a reply that is not running by now is stored whole.
    const live = await takeTurn(tx, user);
    const parts = await describeFiles(tx, user, input.message.parts);
    const chat = await lockOrCreateChat(tx, user, {
      id: input.id,
      title: titleFromQuestion(textOf({ parts }).trim() || wordingOf({ parts })),
    });
    if (input.existing && !chat.leafId) throw notFound("chat");

    const intent = await readIntent(tx, chat, input, parts);
    if (intent.kind === "repeat") {
      const run = live.find(
        ({ chatId, messageId }) => chatId === chat.id && messageId === intent.reply.id,
      );
      return run
        ? { kind: "running", run }
        : { kind: "finished", reply: toMessage(intent.reply, intent.siblingIds) };
    }
    if (
      input.queued &&
      (await findVersions(tx, chat, chat.leafId ?? "")).some(({ status }) => status === "waiting")
    )
      throw refuse("reply_running", "The last reply is waiting for an approval.");
    const allowance = await admitReply(tx, user, chat, live, spent);
    if (intent.kind === "ask") await attachFiles(tx, chat, parts);
    return { kind: "new", chat, allowance, ...(await storeReply(tx, chat, intent, addressee)) };
  });
}

async function storeReply(
  tx: Transaction,
  chat: Chat,
  intent: Exclude<Intent, { kind: "repeat" }>,
  { agent, model }: Addressee,
): ReturnType<typeof openRun> {
  const id = generateId();
  const shared = {
    parentId: intent.questionId,
    status: "streaming",
    agent: { id: agent.id, name: agent.name },
    model: model?.id,
    provider: model?.provider.id,
  } as const;
  await tx
    .insert(messages)
    .values([
      ...(intent.kind === "ask" ? [intent.question] : []),
      { ...shared, chatId: chat.id, id, role: "assistant", parts: [] },
    ]);
  const entries = intent.kind === "ask" ? entriesOf(chat, intent.question) : [];
  if (entries.length > 0) await tx.insert(searchEntries).values(entries);

  const siblingIds = [...intent.siblingIds, id];
  return openRun(tx, chat, { messageId: id, agentId: agent.id }, (startedAt) => [
    {
      type: "start",
      messageId: id,
      messageMetadata: { ...shared, siblingIds, createdAt: startedAt.toISOString() },
    },
    { type: "data-title", data: { title: chat.title }, transient: true },
    { type: "data-status", data: { text: "Thinking" }, transient: true },
  ]);
}
