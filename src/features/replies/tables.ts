import { sql } from "drizzle-orm";
import {
  bigint,
  boolean,
  foreignKey,
  index,
  integer,
  pgTable,
  primaryKey,
  text,
  uniqueIndex,
  uuid,
} from "drizzle-orm/pg-core";
import { ownerColumn } from "@/features/accounts/tables";
import { messages } from "@/features/chats/tables";
import { moment } from "@/platform/columns";

/** A reply that is being written, and the lease on it. The row and its log go soon after the end. */
export const runs = pgTable(
  "runs",
  {
    id: bigint({ mode: "number" }).primaryKey().generatedAlwaysAsIdentity(),
    chatId: text().notNull(),
    messageId: text().notNull(),
    userId: ownerColumn(),
    /** The instance that holds the lease; none once it has been handed back. */
    holder: uuid(),
    /** Goes up whenever the lease changes hands. A write that names an older epoch changes nothing. */
    epoch: integer().notNull().default(1),
    leaseEndsAt: moment().notNull(),
    /** When the lease was first seen to have lapsed. A renewal clears it. */
    missedAt: moment(),
    /** How often the lease was taken from a holder that had stopped renewing it. */
    lapses: integer().notNull().default(0),
    stopRequested: boolean().notNull().default(false),
    startedAt: moment().notNull().defaultNow(),
    endedAt: moment(),
  },
  (table) => [
    foreignKey({
      name: "runs_message",
      columns: [table.chatId, table.messageId],
      foreignColumns: [messages.chatId, messages.id],
    }).onDelete("cascade"),
    uniqueIndex("runs_one_per_chat").on(table.chatId).where(sql`${table.endedAt} is null`),
    index("runs_by_message").on(table.chatId, table.messageId),
    index("runs_by_user").on(table.userId),
  ],
);

/** Everything that followers of a reply have been sent, in order. */
export const replyLog = pgTable(
  "reply_log",
  {
    runId: bigint({ mode: "number" })
      .notNull()
      .references(() => runs.id, { onDelete: "cascade" }),
    seq: integer().notNull(),
    /** A JSON array of chunks. Its escapes carry U+0000 and half an emoji through a text column. */
    chunks: text().notNull(),
  },
  (table) => [primaryKey({ columns: [table.runId, table.seq] })],
);

/** What a model is told in place of a branch's older turns. */
export const summaries = pgTable(
  "summaries",
  {
    chatId: text().notNull(),
    /** It covers this message and all that led to it. */
    throughId: text().notNull(),
    text: text().notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.chatId, table.throughId] }),
    foreignKey({
      name: "summaries_message",
      columns: [table.chatId, table.throughId],
      foreignColumns: [messages.chatId, messages.id],
    }).onDelete("cascade"),
  ],
);

/** What the holder of a lease needs to know. */
export type Run = Pick<
  typeof runs.$inferSelect,
  "id" | "chatId" | "messageId" | "userId" | "epoch" | "startedAt"
>;
