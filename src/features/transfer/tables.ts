import { index, integer, json, pgTable, primaryKey, real, text, uuid } from "drizzle-orm/pg-core";
import { ownerColumn } from "@/features/accounts/tables";
import { bytea, moment } from "@/platform/columns";
import type { Reason } from "./report";

/** An import is its own job: any instance claims it, and goes on from its counts. */
export const imports = pgTable(
  "imports",
  {
    id: uuid().primaryKey().defaultRandom(),
    userId: ownerColumn(),
    filename: text().notNull(),
    status: text()
      .$type<"uploading" | "running" | "done" | "failed">()
      .notNull()
      .default("uploading"),
    /** From 0 to 1. */
    progress: real().notNull().default(0),
    imported: integer().notNull().default(0),
    skipped: integer().notNull().default(0),
    failed: integer().notNull().default(0),
    /** Files, documents, agents and tasks that were dealt with, which the counts of chats leave out. */
    belongings: integer().notNull().default(0),
    reasons: json().$type<Reason[]>().notNull().default([]),
    error: text(),
    /** Goes up with each claim. A write that names an older epoch changes nothing. */
    epoch: integer().notNull().default(0),
    leaseEndsAt: moment().notNull().defaultNow(),
    /** Claims since the last chat was stored. */
    stalls: integer().notNull().default(0),
    createdAt: moment().notNull().defaultNow(),
  },
  (table) => [
    index("imports_by_user").on(table.userId, table.createdAt),
    index("imports_by_status").on(table.status),
  ],
);

/** The uploaded file, until its import ends. It is kept here so that every instance can reach it. */
export const importPieces = pgTable(
  "import_pieces",
  {
    importId: uuid()
      .notNull()
      .references(() => imports.id, { onDelete: "cascade" }),
    seq: integer().notNull(),
    bytes: bytea().notNull(),
  },
  (table) => [primaryKey({ columns: [table.importId, table.seq] })],
);

export type Import = typeof imports.$inferSelect;
