import "server-only";
import { and, eq, sql } from "drizzle-orm";
import { suspended } from "@/features/accounts/session";
import { type User, users } from "@/features/accounts/tables";
import { lockUser } from "@/features/accounts/users";
import { ownedChat } from "@/features/chats/chats";
import type { Chunk } from "@/features/chats/message";
import { type Chat, chats } from "@/features/chats/tables";
import { type Allowance, allowanceHeaders, countSend } from "@/features/usage/send-limit";
import type { Transaction } from "@/platform/database";
import { type Refusal, refuse } from "@/platform/errors";
import { INSTANCE_ID } from "@/platform/instance";
import { settings } from "@/platform/settings";
import { refuseIfShuttingDown } from "@/platform/shutdown";
import type { Batch } from "./chunks";
import { freshLease, isLive } from "./lease";
import { type Run, replyLog, runs } from "./tables";

// The steps that every transaction takes that sets a reply running.

export interface Opened {
  chat: Chat;
  run: Run;
  opening: Batch;
  allowance: Allowance;
}

/** One such transaction at a time for each user, so that the running replies that this returns stay true. */
export async function takeTurn(tx: Transaction, user: User): Promise<Run[]> {
  refuseIfShuttingDown();
  await lockUser(tx, user);
  const rows = await tx
    .select({ suspendedAt: users.suspendedAt, run: runs })
    .from(users)
    .leftJoin(runs, and(eq(runs.userId, users.id), isLive))
    .where(eq(users.id, user.id));
  // An admin may have suspended them since this request came, and is now stopping their replies.
  if (rows[0]?.suspendedAt && !user.suspendedAt) throw suspended();
  return rows.flatMap(({ run }) => run ?? []);
}

/** Counts one more reply against the user's limits, or refuses it. `spent` is the refusal of a budget. */
export async function admitReply(
  tx: Transaction,
  user: User,
  chat: Chat,
  live: Run[],
  spent: Refusal | undefined,
): Promise<Allowance> {
  if (live.some(({ chatId }) => chatId === chat.id)) {
    throw refuse(
      "reply_running",
      "A reply is still being written in this chat. Wait for it, or stop it.",
    );
  }
  if (spent) throw spent;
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

/** Takes a lease on a stored reply, makes it the end of the active branch, and begins its log. */
export async function openRun(
  tx: Transaction,
  chat: Chat,
  { messageId, agentId }: { messageId: string; agentId?: string },
  chunksAt: (startedAt: Date) => Chunk[],
): Promise<Pick<Opened, "run" | "opening">> {
  await tx
    .update(chats)
    .set({ leafId: messageId, agentId, unread: true, archived: false, updatedAt: sql`now()` })
    .where(ownedChat({ id: chat.userId }, chat.id));
  const [run] = await tx
    .insert(runs)
    .values({
      chatId: chat.id,
      messageId,
      userId: chat.userId,
      holder: INSTANCE_ID,
      leaseEndsAt: freshLease,
    })
    .returning();
  if (!run) throw new Error("An insert returned no row.");

  const chunks = chunksAt(run.startedAt);
  await tx.insert(replyLog).values({ runId: run.id, seq: 0, chunks: JSON.stringify(chunks) });
  return { run, opening: { seq: 0, chunks } };
}
