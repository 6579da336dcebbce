import "server-only";
import { and, eq, gte, type SQL, sql } from "drizzle-orm";
import { users } from "@/features/accounts/tables";
import { db } from "@/platform/database";
import { periodAround } from "./standing";
import { calls } from "./tables";

const DAY_MS = 86_400_000;

/** Which calls: those of the last so many UTC days, today included. Without a user, everyone's. */
export interface Scope {
  days: number;
  userId?: string;
}

export interface Totals {
  requests: number;
  inputTokens: number;
  cachedInputTokens: number;
  outputTokens: number;
  reasoningTokens: number;
  /** Of the calls whose cost is known; none if nothing but unknown costs was spent. */
  costUsd: number | null;
  unknownCosts: number;
  /** How many calls had their tokens guessed. */
  estimates: number;
  medianFirstTokenMs: number | null;
}

interface ModelName {
  model: string;
  provider: string;
}

export interface Report {
  /** Oldest first, as `YYYY-MM-DD`. */
  days: string[];
  totals: Totals;
  byModel: (Totals & ModelName)[];
  byDay: (Totals & { day: string })[];
  byDayAndModel: (Totals & ModelName & { day: string })[];
  /** Only in a report on everyone. */
  byUser?: (Totals & { userId: string | null; user: string })[];
}

const sum = (column: unknown) => sql<number>`coalesce(sum(${column}), 0)::float8`;
const countWhere = (condition: SQL) => sql<number>`(count(*) filter (where ${condition}))::int`;

const TOTALS = {
  requests: sql<number>`count(*)::int`,
  inputTokens: sum(calls.inputTokens),
  cachedInputTokens: sum(calls.cachedInputTokens),
  outputTokens: sum(calls.outputTokens),
  reasoningTokens: sum(calls.reasoningTokens),
  costUsd: sql<number | null>`case when bool_or(${calls.costUsd} is null)
    then nullif(${sum(calls.costUsd)}, 0) else ${sum(calls.costUsd)} end`,
  unknownCosts: countWhere(sql`${calls.costUsd} is null`),
  estimates: countWhere(sql`${calls.estimated}`),
  medianFirstTokenMs: sql<
    number | null
  >`percentile_cont(0.5) within group (order by ${calls.firstTokenMs})`,
};

export const userName = sql<string>`case when ${users.id} is null then 'Removed'
  else coalesce(${users.githubLogin}, 'Owner') end`;

function firstDay({ days }: Scope): number {
  return periodAround(new Date(), "day").start.getTime() - (days - 1) * DAY_MS;
}

export function inScope(scope: Scope): SQL | undefined {
  return and(
    gte(calls.createdAt, new Date(firstDay(scope))),
    scope.userId ? eq(calls.userId, scope.userId) : undefined,
  );
}

export async function readReport(scope: Scope): Promise<Report> {
  const where = inScope(scope);
  const { model, provider, userId } = calls;
  const day = sql<string>`to_char(${calls.createdAt} at time zone 'UTC', 'YYYY-MM-DD')`;
  const dearestFirst = sql`sum(${calls.costUsd}) desc nulls last, sum(${calls.inputTokens} + ${calls.outputTokens}) desc`;
  const [[totals], byModel, byDay, byDayAndModel, byUser] = await Promise.all([
    db().select(TOTALS).from(calls).where(where),
    db()
      .select({ model, provider, ...TOTALS })
      .from(calls)
      .where(where)
      .groupBy(model, provider)
      .orderBy(dearestFirst, model),
    db()
      .select({ day, ...TOTALS })
      .from(calls)
      .where(where)
      .groupBy(day)
      .orderBy(day),
    db()
      .select({ day, model, provider, ...TOTALS })
      .from(calls)
      .where(where)
      .groupBy(day, model, provider)
      .orderBy(day),
    scope.userId
      ? undefined
      : db()
          .select({ userId, user: userName, ...TOTALS })
          .from(calls)
          .leftJoin(users, eq(users.id, userId))
          .where(where)
          .groupBy(userId, users.id)
          .orderBy(dearestFirst),
  ]);
  if (!totals) throw new Error("An aggregate returned no row.");
  const start = firstDay(scope);
  const days = Array.from({ length: scope.days }, (_, at) =>
    new Date(start + at * DAY_MS).toISOString().slice(0, 10),
  );
  return { days, totals, byModel, byDay, byDayAndModel, byUser };
}

/** How many of this month's calls no budget in dollars can count. */
export function countUnpriced(): Promise<number> {
  const { start } = periodAround(new Date(), "month");
  return db().$count(calls, and(gte(calls.createdAt, start), sql`${calls.costUsd} is null`));
}
