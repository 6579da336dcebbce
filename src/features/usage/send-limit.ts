import "server-only";
import { sql } from "drizzle-orm";
import type { User } from "@/features/accounts/tables";
import { db, type Transaction } from "@/platform/database";
import { refuse } from "@/platform/errors";
import { prepared, type Slots } from "@/platform/prepared";
import { settings } from "@/platform/settings";
import { sendWindows } from "./tables";

export interface Allowance {
  limit: number;
  remaining: number;
  resetAt: Date;
}

export function allowanceHeaders({ limit, remaining, resetAt }: Allowance): Record<string, string> {
  return {
    "X-RateLimit-Limit": String(limit),
    "X-RateLimit-Remaining": String(remaining),
    "X-RateLimit-Reset": String(Math.ceil(resetAt.getTime() / 1000)),
  };
}

const countOneMore = prepared(({ userId }: Slots<{ userId: string }>) => {
  const inAMinute = sql`now() + interval '1 minute'`;
  const isOver = sql`${sendWindows.endsAt} <= now()`;
  return db()
    .insert(sendWindows)
    .values({ userId, sent: 1, endsAt: inAMinute })
    .onConflictDoUpdate({
      target: sendWindows.userId,
      set: {
        sent: sql`case when ${isOver} then 1 else ${sendWindows.sent} + 1 end`,
        endsAt: sql`case when ${isOver} then ${inAMinute} else ${sendWindows.endsAt} end`,
      },
    })
    .returning();
});

/** Counts a message, or refuses it. It runs in the send's transaction, so a refused send is not counted. */
export async function countSend(tx: Transaction, user: User): Promise<Allowance> {
  const limit = settings().RATE_LIMIT_PER_MINUTE;
  const [window] = await countOneMore({ userId: user.id }, tx);
  if (!window) throw new Error("An upsert returned no row.");

  const allowance = { limit, remaining: Math.max(0, limit - window.sent), resetAt: window.endsAt };
  if (window.sent <= limit) return allowance;
  const seconds = Math.min(
    60,
    Math.max(1, Math.ceil((window.endsAt.getTime() - Date.now()) / 1000)),
  );
  throw refuse(
    "rate_limited",
    `You can send ${limit} messages a minute. Try again in ${seconds} s.`,
    {
      headers: { ...allowanceHeaders(allowance), "Retry-After": String(seconds) },
    },
  );
}
