import { index, integer, json, pgTable, primaryKey, text } from "drizzle-orm/pg-core";
import { ownerColumn } from "@/features/accounts/tables";
import { chats } from "@/features/chats/tables";
import { moment, tsvector } from "@/platform/columns";
import type { Author, Kind } from "./document";
import type { Splice } from "./splice";

/** A document or a file belongs to one chat or one agent, or to neither until its message is sent. */
export function holderColumns() {
  return {
    userId: ownerColumn(),
    chatId: text().references(() => chats.id, { onDelete: "cascade" }),
    agentId: text(),
  };
}

export const documents = pgTable(
  "documents",
  {
    id: text().primaryKey(),
    ...holderColumns(),
    fileId: text(),
    /** No other document of its holder has it, and it never changes. */
    title: text().notNull(),
    kind: text().$type<Kind>().notNull(),
    language: text(),
    caption: text(),
    /** The latest version. */
    content: text().notNull(),
    version: integer().notNull().default(1),
    /** The version that its passages are from. */
    indexedVersion: integer().notNull().default(0),
    createdAt: moment().notNull().defaultNow(),
    updatedAt: moment().notNull().defaultNow(),
  },
  (table) => [
    index("documents_by_user").on(table.userId, table.updatedAt),
    index("documents_by_chat").on(table.chatId),
    index("documents_by_agent").on(table.agentId),
  ],
);

const documentColumn = () =>
  text()
    .notNull()
    .references(() => documents.id, { onDelete: "cascade" });

export const documentVersions = pgTable(
  "document_versions",
  {
    documentId: documentColumn(),
    version: integer().notNull(),
    author: text().$type<Author>().notNull(),
    /** Leads from this version to the one before, so that a small change to a large table stays small. */
    undo: json().$type<Splice>(),
    createdAt: moment().notNull().defaultNow(),
  },
  (table) => [primaryKey({ columns: [table.documentId, table.version] })],
);

/** A search reads only a few documents' passages, so the key is all the index it needs. */
export const passages = pgTable(
  "passages",
  {
    documentId: documentColumn(),
    seq: integer().notNull(),
    part: integer().notNull(),
    text: text().notNull(),
    terms: tsvector().notNull(),
  },
  (table) => [primaryKey({ columns: [table.documentId, table.seq] })],
);

export type Version = Omit<typeof documentVersions.$inferSelect, "documentId">;

export interface Holder {
  userId: string;
  chatId?: string | null;
  agentId?: string | null;
}
