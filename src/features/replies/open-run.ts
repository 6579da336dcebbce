import "server-only";
import { and, eq, sql } from "drizzle-orm";
import { suspended } from "@/features/accounts/session";
import { type User, users } from "@/features/accounts/tables";
import { lockUser } from "@/features/accounts/users";
import { ownedChat } from "@/features/chats/chats";
import type { Chunk } from "@/features/chats/message";
import type { Chat } from "@/features/chats/tables";
import { type Allowance, allowanceHeaders, countSend } from "@/features/usage/send-limit";
import { db, type Transaction } from "@/platform/database";
import { type Refusal, refuse } from "@/platform/errors";
import { INSTANCE_ID } from "@/platform/instance";
import { prepared, raw, type Slots } from "@/platform/prepared";
import { settings } from "@/platform/settings";
import { refuseIfShuttingDown } from "@/platform/shutdown";
import type { Batch } from "./chunks";
import { freshLease, isLive } from "./lease";
import { type Run, runs } from "./tables";

// The steps that every transaction takes that sets a reply running.

export interface Opened {
  chat: Chat;
  run: Run;
  opening: Batch;
  allowance: Allowance;
}

const selectLive = prepared(({ userId }: Slots<{ userId: string }>) =>
  db()
    .select({
      suspendedAt: users.suspendedAt,
      now: sql`now()::timestamptz(3)`.mapWith(runs.startedAt),
      run: runs,
    })
    .from(users)
    .leftJoin(runs, and(eq(runs.userId, users.id), isLive))
    .where(eq(users.id, userId)),
);

export interface Turn {
  live: Run[];
  /** By the database's clock. */
  now: Date;
}

/** One such transaction at a time for each user, so that the running replies that this returns stay true. */
export async function takeTurn(tx: Transaction, user: User): Promise<Turn> {
  refuseIfShuttingDown();
  const [, rows] = await Promise.all([lockUser(tx, user), selectLive({ userId: user.id }, tx)]);
  // An admin may have suspended them since this request came, and is now stopping their replies.
  if (rows[0]?.suspendedAt && !user.suspendedAt) throw suspended();
  return { live: rows.flatMap(({ run }) => run ?? []), now: rows[0]?.now ?? new Date() };
}

/** `spent` is the refusal of a budget, if one is used up. */
export function refuseIfBlocked(chat: Chat, live: Run[], spent: Refusal | undefined): void {
  if (live.some(({ chatId }) => chatId === chat.id)) {
    throw refuse(
      "reply_running",
      "A reply is still being written in this chat. Wait for it, or stop it.",
    );
  }
  if (spent) throw spent;
}

/** Counts one more reply against the user's limits, or refuses it. */
export async function countReply(tx: Transaction, user: User, live: Run[]): Promise<Allowance> {
  const allowance = await countSend(tx, user);
  const limit = settings().MAX_LIVE_REPLIES;
  if (live.length < limit) return allowance;

  const uncounted = { ...allowance, remaining: allowance.remaining + 1 };
  throw refuse(
    "too_many_replies",
    `You can have ${limit} replies running at once. Wait for one, or stop it.`,
    {
      headers: { ...allowanceHeaders(uncounted), "Retry-After": "5" },
    },
  );
}

type Opening = Pick<Run, "chatId" | "messageId" | "userId"> & {
  agentId: string | null;
  chunks: string;
};

const insertRun = prepared(({ chatId, messageId, userId, agentId, chunks }: Slots<Opening>) =>
  raw<{ id: string; epoch: number }>(sql`
    with chat as (
      update chats set leaf_id = ${messageId}, agent_id = coalesce(${agentId}, agent_id),
        unread = true, archived = false, updated_at = now()
      where ${ownedChat({ id: userId }, chatId)}
    ), run as (
      insert into runs (chat_id, message_id, user_id, holder, lease_ends_at)
      values (${chatId}, ${messageId}, ${userId}, ${INSTANCE_ID}, ${freshLease})
      returning id, epoch
    ), logged as (
      insert into reply_log (run_id, seq, chunks) select id, 0, ${chunks} from run
    )
    select id, epoch from run`),
);

/** Takes a lease on a stored reply, makes it the end of the active branch, and begins its log. */
export async function openRun(
  tx: Transaction,
  { id: chatId, userId }: Chat,
  { messageId, agentId, startedAt }: { messageId: string; agentId?: string; startedAt: Date },
  chunks: Chunk[],
): Promise<Pick<Opened, "run" | "opening">> {
  const ids = { chatId, userId, messageId };
  const [row] = await insertRun(
    { ...ids, agentId: agentId ?? null, chunks: JSON.stringify(chunks) },
    tx,
  );
  if (!row) throw new Error("An insert returned no row.");
  return {
    run: { ...ids, id: Number(row.id), epoch: row.epoch, startedAt },
    opening: { seq: 0, chunks },
  };
}
