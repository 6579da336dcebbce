import "server-only";
import { and, eq, isNull, lt, not, or, type SQL, sql } from "drizzle-orm";
import type { Chat } from "@/features/chats/tables";
import { db } from "@/platform/database";
import { INSTANCE_ID } from "@/platform/instance";
import { type Run, runs } from "./tables";

// Only the database's clock is ever compared with a lease, so instances need not agree on the time.

const LEASE_SECONDS = 8;
/** Many renewals fit into one lease, so that only a dead or frozen holder loses it. */
export const RENEW_MS = 1000;

export const freshLease = sql`now() + ${sql.raw(`interval '${LEASE_SECONDS} seconds'`)}`;

export const isLive = isNull(runs.endedAt);
const isLapsed = lt(runs.leaseEndsAt, sql`now()`);

function claim(where: SQL | undefined, changes: Partial<Run> = {}): Promise<Run[]> {
  return db()
    .update(runs)
    .set({
      ...changes,
      holder: INSTANCE_ID,
      epoch: sql`${runs.epoch} + 1`,
      leaseEndsAt: freshLease,
    })
    .where(and(isLive, where))
    .returning();
}

/** Takes the lease from the runner, wherever it is, unless another Stop just did. */
export async function claimToStop(run: Run): Promise<Run | undefined> {
  const [claimed] = await claim(and(eq(runs.id, run.id), or(not(runs.stopRequested), isLapsed)), {
    stopRequested: true,
  });
  return claimed;
}

export function claimLapsed(): Promise<Run[]> {
  return claim(isLapsed);
}

export async function findLiveRun(chat: Chat): Promise<Run | undefined> {
  const [run] = await db()
    .select()
    .from(runs)
    .where(and(eq(runs.chatId, chat.id), isLive));
  return run;
}
