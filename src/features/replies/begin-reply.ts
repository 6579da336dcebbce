import "server-only";
import { generateId } from "ai";
import type { User } from "@/features/accounts/tables";
import type { Agent } from "@/features/agents/agent";
import { lockOrCreateChat } from "@/features/chats/chats";
import { type Chunk, type Message, textOf, wordingOf } from "@/features/chats/message";
import { vectorsOf } from "@/features/chats/search/entries";
import { type Chat, type MessageRow, messages, searchEntries } from "@/features/chats/tables";
import { titleFromQuestion } from "@/features/chats/title-text";
import { findVersions, toMessage } from "@/features/chats/tree";
import { attachFiles, describeFiles } from "@/features/files/attach";
import type { Model } from "@/features/models/provider";
import { overBudget } from "@/features/usage/budgets";
import { db, type Transaction } from "@/platform/database";
import { notFound, refuse } from "@/platform/errors";
import { prepared, type Slots } from "@/platform/prepared";
import { type Intent, type Question, readIntent } from "./intent";
import { countReply, type Opened, openRun, refuseIfBlocked, takeTurn } from "./open-run";
import type { SendInput } from "./send-input";
import type { Run } from "./tables";

interface Addressee {
  agent: Agent;
  model: Model | undefined;
}

type Begun =
  | ({ kind: "new" /** Only for a first question. */; history?: Message[] } & Opened)
  | { kind: "running"; run: Run }
  | { kind: "finished"; reply: Message };

/** Stores the question, an empty reply and its lease, all or nothing; or finds the reply it already has. */
export async function beginReply(
  user: User,
  input: SendInput,
  addressee: Addressee,
): Promise<Begun> {
  const [spent, parts] = await Promise.all([
    overBudget(user),
    describeFiles(user, input.message.parts),
  ]);
  const title = titleFromQuestion(textOf({ parts }).trim() || wordingOf({ parts }));
  // Long work for a long text, and the transaction is ended if it stands idle.
  const vectors = vectorsOf(user.id, wordingOf({ parts }));
  return db().transaction(async (tx) => {
    // Read before the messages: a reply that is not running by now is stored whole.
    const [{ live, now }, chat] = await Promise.all([
      takeTurn(tx, user),
      lockOrCreateChat(tx, user, { id: input.id, title }),
    ]);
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
      (await findVersions(chat, chat.leafId ?? "", tx)).some(({ status }) => status === "waiting")
    )
      throw refuse("reply_running", "The last reply is waiting for an approval.");
    refuseIfBlocked(chat, live, spent);
    if (intent.kind === "ask") await attachFiles(tx, chat, parts);
    // Sent together. A refusal takes all of it back.
    const [allowance, opened] = await Promise.all([
      countReply(tx, user, live),
      storeReply(tx, chat, { ...intent, vectors }, addressee, now),
    ]);
    const isFirst = intent.kind === "ask" && intent.question.parentId === null;
    const history: Message[] | undefined = isFirst
      ? [{ id: intent.questionId, role: "user", parts }]
      : undefined;
    return { kind: "new", chat, allowance, history, ...opened };
  });
}

const insertQuestion = prepared(({ chatId, id, parentId, editOf, parts }: Slots<Question>) =>
  db().insert(messages).values({ chatId, id, parentId, editOf, parts, role: "user" }),
);

const insertEntry = prepared(
  ({ chatId, messageId, piece, terms }: Slots<typeof searchEntries.$inferInsert>) =>
    db().insert(searchEntries).values({ chatId, messageId, piece, terms }),
);

type EmptyReply = Pick<
  MessageRow,
  "chatId" | "id" | "parentId" | "status" | "agent" | "model" | "provider"
>;

const insertReply = prepared(
  ({ chatId, id, parentId, status, agent, model, provider }: Slots<EmptyReply>) =>
    db().insert(messages).values({
      chatId,
      id,
      parentId,
      status,
      agent,
      model,
      provider,
      role: "assistant",
      parts: [],
    }),
);

async function storeReply(
  tx: Transaction,
  chat: Chat,
  intent: Exclude<Intent, { kind: "repeat" }> & { vectors: string[] },
  { agent, model }: Addressee,
  startedAt: Date,
): ReturnType<typeof openRun> {
  const id = generateId();
  const shared = {
    parentId: intent.questionId,
    status: "streaming",
    agent: { id: agent.id, name: agent.name },
    model: model?.id,
    provider: model?.provider.id,
  } as const;
  const chatId = chat.id;
  const question = intent.kind === "ask" ? intent.question : undefined;
  const reply = {
    ...shared,
    chatId,
    id,
    model: shared.model ?? null,
    provider: shared.provider ?? null,
  };
  const siblingIds = [...intent.siblingIds, id];
  const opening: Chunk[] = [
    {
      type: "start",
      messageId: id,
      messageMetadata: { ...shared, siblingIds, createdAt: startedAt.toISOString() },
    },
    { type: "data-title", data: { title: chat.title }, transient: true },
    { type: "data-status", data: { text: "Thinking" }, transient: true },
  ];
  // Sent together, and run in this order.
  const [, , opened] = await Promise.all([
    question &&
      Promise.all([
        insertQuestion(question, tx),
        ...intent.vectors.map((terms, piece) =>
          insertEntry({ chatId, messageId: question.id, piece, terms }, tx),
        ),
      ]),
    insertReply(reply, tx),
    openRun(tx, chat, { messageId: id, agentId: agent.id, startedAt }, opening),
  ]);
  return opened;
}
