import "server-only";
import { generateId } from "ai";
import { and, eq, sql } from "drizzle-orm";
import type { User } from "@/features/accounts/tables";
import { lockOrCreateChat, ownedChat } from "@/features/chats/chats";
import { type Chunk, type Message, textOf } from "@/features/chats/message";
import { type Chat, chats, messages } from "@/features/chats/tables";
import { toMessage } from "@/features/chats/tree";
import type { Model } from "@/features/models/provider";
import { type Allowance, allowanceHeaders, countSend } from "@/features/usage/send-limit";
import { db, type Transaction } from "@/platform/database";
import { refuse } from "@/platform/errors";
import { INSTANCE_ID } from "@/platform/instance";
import { settings } from "@/platform/settings";
import type { Batch } from "./chunks";
import { type Intent, readIntent } from "./intent";
import { freshLease, isLive } from "./lease";
import type { SendInput } from "./send-input";
import { type Run, replyLog, runs } from "./tables";
import { titleFromQuestion } from "./title-text";

export type Begun =
  | { kind: "new"; chat: Chat; run: Run; opening: Batch; allowance: Allowance }
  | { kind: "running"; run: Run }
  | { kind: "finished"; reply: Message };

/** Stores the question, an empty reply and its lease, all or nothing; or finds the reply it already has. */
export function beginReply(user: User, input: SendInput, model: Model | undefined): Promise<Begun> {
  return db().transaction(async (tx) => {
    await takeTurn(tx, user);
    const chat = await lockOrCreateChat(tx, user, {
      id: input.id,
      title: titleFromQuestion(textOf(input.message)),
    });
    // Read before the messages: a reply that is not running by now is stored whole.
    const live = await tx
      .select()
      .from(runs)
      .where(and(eq(runs.userId, user.id), isLive));
    const running = live.find((run) => run.chatId === chat.id);

    const intent = await readIntent(tx, chat, input);
    if (intent.kind === "repeat") {
      if (running?.messageId === intent.reply.id) return { kind: "running", run: running };
      return { kind: "finished", reply: toMessage(intent.reply, intent.siblingIds) };
    }

    if (running) {
      throw refuse(
        "reply_running",
        "A reply is still being written in this chat. Wait for it, or stop it.",
      );
    }
    const allowance = await countSend(tx, user);
    requireRoomForReply(live.length, allowance);
    return {
      kind: "new",
      chat,
      allowance,
      ...(await storeReply(tx, { user, chat, intent, model })),
    };
  });
}

/**
 * One send at a time for each user, on every instance, so that what is counted next stays true. The
 * time limit frees the lock if this process freezes while holding it.
 */
async function takeTurn(tx: Transaction, user: User): Promise<void> {
  await tx.execute(sql`select
    set_config('idle_in_transaction_session_timeout', '5s', true),
    pg_advisory_xact_lock(hashtextextended(${user.id}, 0))`);
}

function requireRoomForReply(liveReplies: number, allowance: Allowance): void {
  const limit = settings().MAX_LIVE_REPLIES;
  if (liveReplies < limit) return;
  throw refuse(
    "too_many_replies",
    `You can have ${limit} replies running at once. Wait for one, or stop it.`,
    {
      headers: {
        ...allowanceHeaders({ ...allowance, remaining: allowance.remaining + 1 }),
        "Retry-After": "5",
      },
    },
  );
}

interface NewReply {
  user: User;
  chat: Chat;
  intent: Exclude<Intent, { kind: "repeat" }>;
  model: Model | undefined;
}

async function storeReply(
  tx: Transaction,
  { user, chat, intent, model }: NewReply,
): Promise<{ run: Run; opening: Batch }> {
  const id = generateId();
  const shared = {
    parentId: intent.questionId,
    status: "streaming",
    model: model?.id,
    provider: model?.provider.id,
  } as const;
  await tx
    .insert(messages)
    .values([
      ...(intent.kind === "ask" ? [intent.question] : []),
      { ...shared, chatId: chat.id, id, role: "assistant", parts: [] },
    ]);
  await tx.update(chats).set({ leafId: id, updatedAt: sql`now()` }).where(ownedChat(user, chat.id));
  const [run] = await tx
    .insert(runs)
    .values({
      chatId: chat.id,
      messageId: id,
      userId: user.id,
      holder: INSTANCE_ID,
      leaseEndsAt: freshLease,
    })
    .returning();
  if (!run) throw new Error("An insert returned no row.");

  const messageMetadata = {
    ...shared,
    siblingIds: [...intent.siblingIds, id],
    createdAt: run.startedAt.toISOString(),
  };
  const chunks: Chunk[] = [
    { type: "start", messageId: id, messageMetadata },
    { type: "data-title", data: { title: chat.title }, transient: true },
    { type: "data-status", data: { text: "Thinking" }, transient: true },
  ];
  await tx.insert(replyLog).values({ runId: run.id, seq: 0, chunks: JSON.stringify(chunks) });
  return { run, opening: { seq: 0, chunks } };
}
