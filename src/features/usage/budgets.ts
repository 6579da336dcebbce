import "server-only";
import { asc, eq, type SQL, sql } from "drizzle-orm";
import { type User, users } from "@/features/accounts/tables";
import { db } from "@/platform/database";
import { notFound, type Refusal, refuse } from "@/platform/errors";
import { kept } from "@/platform/kept";
import { prepared, raw, type Slots } from "@/platform/prepared";
import { EACH, payerOf, SITE } from "./payer";
import {
  describeStanding,
  mostPressing,
  periodAround,
  type Standing,
  shareUsed,
  WARNING_SHARE,
} from "./standing";
import { type Budget, budgets } from "./tables";

type Spender = Pick<User, "id" | "timeZone">;

/** A site without budgets spends no query on them. */
const anyBudgets = kept("budgets", async () => (await db().$count(budgets)) > 0);

const today = sql`(now() at time zone 'UTC')`;

/** What `payer` has used of the row `budgets`. */
function usedBy(payer: SQL): SQL<number> {
  return sql<number>`(
    select coalesce(sum(case when budgets.unit = 'usd' then usd else tokens end), 0)::float8 from spending
    where spending.payer = ${payer} and day >= date_trunc(budgets.period, ${today})::date)`;
}

const selectStandings = prepared(({ userId }: Slots<{ userId: string }>) =>
  raw<Omit<Standing, "resetsAt"> & { nowMs: number }>(sql`
    with me (payer) as (select ${payerOf(userId)})
    select distinct on (1, 2, 3)
      budgets.payer = ${SITE} as "isSite", period, unit, amount::float8,
      ${usedBy(sql`case when budgets.payer = ${EACH} then me.payer else budgets.payer end`)} as used,
      extract(epoch from now())::float8 * 1000 as "nowMs"
    from budgets, me where budgets.payer in (${SITE}, ${EACH}, me.payer)
    order by 1, 2, 3, budgets.payer = ${EACH}`),
);

/** The budgets that hold for a user: the site's, their own, and everyone's where they have none of that kind. */
export async function standingsOf(user: Spender): Promise<Standing[]> {
  if (!(await anyBudgets.get())) return [];
  const rows = await selectStandings({ userId: user.id });
  return rows.map(({ nowMs, ...row }) => ({
    ...row,
    resetsAt: periodAround(new Date(nowMs), row.period).end.toISOString(),
  }));
}

/** The refusal for a user who may not have another model call. */
export async function overBudget(user: Spender): Promise<Refusal | undefined> {
  const standing = mostPressing(await standingsOf(user));
  if (!standing || shareUsed(standing) < 1) return undefined;
  const seconds = Math.max(1, Math.ceil((Date.parse(standing.resetsAt) - Date.now()) / 1000));
  return refuse("over_budget", describeStanding(standing, user.timeZone), {
    headers: { "Retry-After": String(seconds) },
  });
}

/** A budget as an admin sees it. */
export interface BudgetSummary extends Omit<Budget, "payer"> {
  /** `site`, `each`, or a user's id; none once that user is gone. */
  holder: string | null;
  /** Each person has their own figure for a budget that is everyone's. */
  used: number | null;
  /** For one that is everyone's: the users who are past its warning. */
  nearing: { userId: string; used: number }[];
}

export async function readBudgets(): Promise<BudgetSummary[]> {
  const { id, period, unit, amount } = budgets;
  return db()
    .select({
      id,
      period,
      unit,
      amount,
      holder: sql<string | null>`case
        when budgets.payer in (${SITE}, ${EACH}) then budgets.payer
        when budgets.payer = 'owner' then (select users.id::text from users where is_owner)
        else (select user_id::text from accounts where 'github:' || provider_account_id = budgets.payer) end`,
      used: sql<
        number | null
      >`case when budgets.payer <> ${EACH} then ${usedBy(sql`budgets.payer`)} end`,
      nearing: sql<BudgetSummary["nearing"]>`(
        select coalesce(json_agg(spenders order by used desc), '[]') from (
          select spender.id as "userId", ${usedBy(sql`person.payer`)} as used
          from users spender, lateral (select ${payerOf(sql`spender.id`)} as payer) person
          where budgets.payer = ${EACH} and not exists (
            select from budgets own where (own.payer, own.period, own.unit) = (person.payer, budgets.period, budgets.unit))
        ) spenders where used > 0 and used >= budgets.amount * ${WARNING_SHARE})`,
    })
    .from(budgets)
    .orderBy(
      sql`budgets.payer <> ${SITE}, budgets.payer <> ${EACH}, budgets.payer`,
      asc(period),
      asc(unit),
    );
}

/** Takes the place of one of the same holder, period and unit. */
export async function storeBudget(
  holder: string,
  budget: Omit<Budget, "id" | "payer">,
): Promise<void> {
  const isPerson = holder !== SITE && holder !== EACH;
  if (isPerson && (await db().$count(users, eq(users.id, holder))) === 0)
    throw notFound("person", "/holder");
  await db()
    .insert(budgets)
    .values({ ...budget, payer: isPerson ? payerOf(holder) : holder })
    .onConflictDoUpdate({ target: [budgets.payer, budgets.period, budgets.unit], set: budget });
  await anyBudgets.changed();
}

export async function dropBudget(id: string): Promise<void> {
  if ((await db().delete(budgets).where(eq(budgets.id, id))).count === 0) throw notFound("budget");
  await anyBudgets.changed();
}
