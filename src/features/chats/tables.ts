import { sql } from "drizzle-orm";
import {
  bigint,
  boolean,
  foreignKey,
  index,
  json,
  pgTable,
  primaryKey,
  text,
} from "drizzle-orm/pg-core";
import { ownerColumn } from "@/features/accounts/tables";
import type { Failure } from "@/features/models/failure";
import type { Usage } from "@/features/usage/tokens";
import { moment } from "@/platform/columns";
import type { Attempt, LeftOut, Note, Part, ReplyStatus, Timings } from "./message";

export const chats = pgTable(
  "chats",
  {
    id: text().primaryKey(),
    userId: ownerColumn(),
    title: text().notNull(),
    /** A title is only ever replaced by one from a source further right. */
    titleSource: text().$type<"question" | "model" | "user">().notNull().default("question"),
    /** The last message of the active branch. */
    leafId: text(),
    pinned: boolean().notNull().default(false),
    archived: boolean().notNull().default(false),
    /** Nobody has seen the end of its last reply. */
    unread: boolean().notNull().default(false),
    createdAt: moment().notNull().defaultNow(),
    /** When a message was last sent. */
    updatedAt: moment().notNull().defaultNow(),
  },
  (table) => [index("chats_by_recency").on(table.userId, table.updatedAt, table.id)],
);

/** An append-only tree for each chat. Only a reply's row changes, when the reply ends or is continued. */
export const messages = pgTable(
  "messages",
  {
    chatId: text()
      .notNull()
      .references(() => chats.id, { onDelete: "cascade" }),
    id: text().notNull(),
    parentId: text(),
    /** Orders messages by arrival; a child always comes after its parent. */
    position: bigint({ mode: "number" }).notNull().generatedAlwaysAsIdentity(),
    /** For an edit that a client sent under the original's id: that id. */
    editOf: text(),
    role: text().$type<"user" | "assistant">().notNull(),
    // Not jsonb, which refuses U+0000 and half an emoji, and reorders keys: a prompt that is rebuilt
    // from these parts must come out byte for byte the same.
    parts: json().$type<Part[]>().notNull(),
    createdAt: moment().notNull().defaultNow(),

    status: text().$type<ReplyStatus>(),
    model: text(),
    provider: text(),
    usage: json().$type<Usage>(),
    timings: json().$type<Timings>(),
    error: json().$type<Failure>(),
    finishReason: text().$type<"stop" | "length">(),
    attempts: json().$type<Attempt[]>(),
    notes: json().$type<Note[]>(),
    leftOut: json().$type<LeftOut>(),
  },
  (table) => [
    primaryKey({ columns: [table.chatId, table.id] }),
    foreignKey({
      name: "messages_parent",
      columns: [table.chatId, table.parentId],
      foreignColumns: [table.chatId, table.id],
    }),
    index("messages_by_parent").on(table.chatId, table.parentId, table.position),
    index("messages_by_original")
      .on(table.chatId, table.editOf)
      .where(sql`${table.editOf} is not null`),
  ],
);

export type Chat = typeof chats.$inferSelect;
export type MessageRow = typeof messages.$inferSelect;
