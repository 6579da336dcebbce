import { sql } from "drizzle-orm";
import { bigint, index, pgTable, text } from "drizzle-orm/pg-core";
import { holderColumns } from "@/features/documents/tables";
import { bytea, moment } from "@/platform/columns";

/** A file never changes. A copy of a chat gets a row of its own under the same id, so its messages need no rewriting. */
export const files = pgTable(
  "files",
  {
    key: bigint({ mode: "number" }).primaryKey().generatedAlwaysAsIdentity(),
    id: text().notNull(),
    ...holderColumns(),
    filename: text().notNull(),
    mediaType: text().notNull(),
    bytes: bytea().notNull(),
    createdAt: moment().notNull().defaultNow(),
  },
  (table) => [
    index("files_by_id").on(table.id),
    index("files_by_user").on(table.userId),
    index("files_by_chat").on(table.chatId),
    index("files_unsent")
      .on(table.createdAt)
      .where(sql`${table.chatId} is null and ${table.agentId} is null`),
  ],
);

export type StoredFile = Pick<typeof files.$inferSelect, "id" | "filename" | "mediaType" | "bytes">;
