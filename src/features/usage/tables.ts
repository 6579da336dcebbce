import {
  bigint,
  boolean,
  date,
  index,
  integer,
  numeric,
  pgTable,
  primaryKey,
  text,
  unique,
  uuid,
} from "drizzle-orm/pg-core";
import { ownerColumn, users } from "@/features/accounts/tables";
import { moment } from "@/platform/columns";

/** How many messages each user has sent in their current minute. */
export const sendWindows = pgTable("send_windows", {
  userId: ownerColumn().primaryKey(),
  sent: integer().notNull(),
  endsAt: moment().notNull(),
});

const tokens = () => bigint({ mode: "number" }).notNull();
const dollars = () => numeric({ precision: 20, scale: 10, mode: "number" });

/** Every model call. It names no chat and holds no text, and outlives both its chat and its user. */
export const calls = pgTable(
  "calls",
  {
    id: bigint({ mode: "number" }).primaryKey().generatedAlwaysAsIdentity(),
    /** The same for whoever records this call, so that it counts once. */
    key: text().notNull().unique("calls_by_key"),
    userId: uuid().references(() => users.id, { onDelete: "set null" }),
    purpose: text().$type<"reply" | "title" | "summary" | "suggestions">().notNull(),
    /** The provider's own id for it. */
    model: text().notNull(),
    provider: text().notNull(),
    /** Its place among the calls of its reply, from 1. */
    attempt: integer().notNull(),
    /** Set if it was made because the call before it came to nothing. */
    cause: text().$type<"retry" | "fallback" | "takeover">(),
    outcome: text().notNull(),
    inputTokens: tokens(),
    cachedInputTokens: tokens(),
    outputTokens: tokens(),
    reasoningTokens: tokens(),
    /** The tokens are guessed, and so is a cost that comes from prices. */
    estimated: boolean().notNull(),
    /** None if it is not known. */
    costUsd: dollars(),
    costSource: text().$type<"provider" | "prices">(),
    firstTokenMs: integer(),
    totalMs: integer(),
    createdAt: moment().notNull().defaultNow(),
  },
  (table) => [
    index("calls_by_user").on(table.userId, table.createdAt, table.id),
    index("calls_by_time").on(table.createdAt, table.id),
  ],
);

/** The calls added up by UTC day, so that checking a budget reads at most 31 rows. */
export const spending = pgTable(
  "spending",
  {
    /** `site`, or a person: see payer.ts. */
    payer: text().notNull(),
    day: date().notNull(),
    usd: dollars().notNull(),
    tokens: tokens(),
  },
  (table) => [primaryKey({ columns: [table.payer, table.day] })],
);

export const budgets = pgTable(
  "budgets",
  {
    id: uuid().primaryKey().defaultRandom(),
    /** As in `spending`, or `each` for every person who has no budget of this kind of their own. */
    payer: text().notNull(),
    period: text().$type<"day" | "month">().notNull(),
    unit: text().$type<"usd" | "tokens">().notNull(),
    amount: numeric({ mode: "number" }).notNull(),
  },
  (table) => [unique("budgets_one_of_a_kind").on(table.payer, table.period, table.unit)],
);

export type CallRow = typeof calls.$inferSelect;
export type Budget = typeof budgets.$inferSelect;
