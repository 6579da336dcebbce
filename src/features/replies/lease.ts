import "server-only";
import { and, eq, getTableColumns, inArray, isNull, lt, not, or, type SQL, sql } from "drizzle-orm";
import type { Chat } from "@/features/chats/tables";
import { db } from "@/platform/database";
import { INSTANCE_ID } from "@/platform/instance";
import { type Run, runs } from "./tables";

// Only the database's clock is ever compared with a lease, so instances need not agree on the time.

/** Many renewals fit into one lease, so that only a dead or frozen holder loses it. */
export const RENEW_MS = 1000;
export const freshLease = sql`now() + interval '6 seconds'`;
/**
 * How long a lease must have been seen to be lapsed before it is taken. While the database is away,
 * every lease lapses; this gives living holders the time to renew theirs when it is back.
 */
const LAST_CHANCE = sql`interval '3 seconds'`;
/** Nobody is still waiting for a reply that is older than this. */
const OLD_AGE = sql`interval '1 hour'`;

export const isLive = isNull(runs.endedAt);
const isLapsed = lt(runs.leaseEndsAt, sql`now()`);
const nextEpoch = sql`${runs.epoch} + 1`;
const takenHere = {
  holder: INSTANCE_ID,
  epoch: nextEpoch,
  leaseEndsAt: freshLease,
  missedAt: null,
};

/** Takes the lease from the runner, wherever it is, unless another Stop just did. */
export async function claimToStop(run: Run): Promise<Run | undefined> {
  const [claimed] = await db()
    .update(runs)
    .set({ ...takenHere, stopRequested: true })
    .where(and(isLive, eq(runs.id, run.id), or(not(runs.stopRequested), isLapsed)))
    .returning();
  return claimed;
}

export interface AbandonedRun extends Run {
  isOld: boolean;
  lapses: number;
  stopRequested: boolean;
}

/** Takes the leases that were handed back, and those whose holders have stopped renewing them. */
export async function claimAbandoned(runId?: number): Promise<AbandonedRun[]> {
  const only = runId === undefined ? undefined : eq(runs.id, runId);
  await db()
    .update(runs)
    .set({ missedAt: sql`now()` })
    .where(liveAndUnlocked(and(only, isLapsed, isNull(runs.missedAt))));
  return db()
    .update(runs)
    .set({ ...takenHere, lapses: sql`${runs.lapses} + (${runs.holder} is not null)::int` })
    .where(
      liveAndUnlocked(
        and(only, or(isNull(runs.holder), lt(runs.missedAt, sql`now() - ${LAST_CHANCE}`))),
      ),
    )
    .returning({
      ...getTableColumns(runs),
      isOld: sql<boolean>`${runs.startedAt} < now() - ${OLD_AGE}`,
    });
}

// A row that is locked is being renewed or claimed just now. Waiting for it could also deadlock.
function liveAndUnlocked(where: SQL | undefined): SQL {
  const ids = db().select({ id: runs.id }).from(runs).where(and(isLive, where));
  return inArray(runs.id, ids.for("no key update", { skipLocked: true }));
}

/** Gives up every lease of this instance, for any other to take at once. */
export async function handBackLeases(): Promise<void> {
  await db()
    .update(runs)
    .set({ holder: null, epoch: nextEpoch, leaseEndsAt: sql`now()` })
    .where(and(isLive, eq(runs.holder, INSTANCE_ID)));
}

export function findLiveRuns(chats: Pick<Chat, "id">[]): Promise<Run[]> {
  const ids = chats.map(({ id }) => id);
  return db()
    .select()
    .from(runs)
    .where(and(inArray(runs.chatId, ids), isLive));
}

export async function findLiveRun(chat: Pick<Chat, "id">): Promise<Run | undefined> {
  return (await findLiveRuns([chat]))[0];
}

export function findLiveRunsOf(userId: string): Promise<Run[]> {
  return db()
    .select()
    .from(runs)
    .where(and(eq(runs.userId, userId), isLive));
}
