import { sql } from "drizzle-orm";
import {
  bigint,
  boolean,
  foreignKey,
  index,
  integer,
  json,
  pgTable,
  primaryKey,
  text,
  uniqueIndex,
} from "drizzle-orm/pg-core";
import { ownerColumn } from "@/features/accounts/tables";
import type { Failure } from "@/features/models/failure";
import type { Usage } from "@/features/usage/tokens";
import { moment, tsvector } from "@/platform/columns";
import type {
  Attempt,
  Feedback,
  LeftOut,
  Message,
  Note,
  Part,
  ReplyStatus,
  Timings,
} from "./message";

export const chats = pgTable(
  "chats",
  {
    id: text().primaryKey(),
    userId: ownerColumn(),
    title: text().notNull(),
    /** The title as search matches it. See search/entries.ts. */
    titleTerms: tsvector().notNull().default(""),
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
    /** The agent that its last message went to. */
    agentId: text(),
    /** When it was deleted, while that can still be undone. */
    trashedAt: moment(),
    /** For an imported chat: where it came from, as `source:id`. */
    origin: text(),
  },
  (table) => [
    index("chats_as_listed").on(
      table.userId,
      table.archived,
      table.pinned,
      table.updatedAt,
      table.id,
    ),
    index("chats_in_trash").on(table.trashedAt).where(sql`${table.trashedAt} is not null`),
    uniqueIndex("chats_by_origin")
      .on(table.userId, table.origin)
      .where(sql`${table.origin} is not null`),
  ],
);

/** An append-only tree for each chat. What a question says never changes, and what a reply says only grows. */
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
    /** When the branch that ends here was last switched to. */
    visitedAt: moment(),

    status: text().$type<ReplyStatus>(),
    agent: json().$type<{ id: string; name: string }>(),
    model: text(),
    provider: text(),
    usage: json().$type<Usage>(),
    timings: json().$type<Timings>(),
    error: json().$type<Failure>(),
    finishReason: text().$type<"stop" | "length">(),
    attempts: json().$type<Attempt[]>(),
    notes: json().$type<Note[]>(),
    leftOut: json().$type<LeftOut>(),
    feedback: json().$type<Feedback>(),
    suggestions: json().$type<string[]>(),
  },
  (table) => [
    primaryKey({ columns: [table.chatId, table.id] }),
    foreignKey({
      name: "messages_parent",
      columns: [table.chatId, table.parentId],
      foreignColumns: [table.chatId, table.id],
    }),
    index("messages_by_parent").on(table.chatId, table.parentId, table.position),
    index("messages_streaming").on(table.chatId).where(sql`${table.status} = 'streaming'`),
    index("messages_rated").on(table.model).where(sql`${table.feedback} is not null`),
    index("messages_by_original")
      .on(table.chatId, table.editOf)
      .where(sql`${table.editOf} is not null`),
  ],
);

/** A message's words as search matches them. Only a very long message has more than one piece. */
export const searchEntries = pgTable(
  "search_entries",
  {
    chatId: text()
      .notNull()
      .references(() => chats.id, { onDelete: "cascade" }),
    messageId: text().notNull(),
    piece: integer().notNull(),
    terms: tsvector().notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.chatId, table.messageId, table.piece] }),
    index("search_entries_by_term").using("gin", table.terms),
    index("search_entries_later_pieces").using("gin", table.terms).where(sql`${table.piece} > 0`),
  ],
);

/** A chat's public link, with a copy of the branch that it shows. */
export const shares = pgTable("shares", {
  chatId: text()
    .primaryKey()
    .references(() => chats.id, { onDelete: "cascade" }),
  token: text().notNull().unique("shares_by_token"),
  title: text().notNull(),
  leafId: text().notNull(),
  messages: json().$type<Message[]>().notNull(),
  sharedAt: moment().notNull(),
});

export type Chat = typeof chats.$inferSelect;
export type MessageRow = typeof messages.$inferSelect;
