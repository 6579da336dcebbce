import { sql } from "drizzle-orm";
import { boolean, index, pgTable, text } from "drizzle-orm/pg-core";
import { ownerColumn } from "@/features/accounts/tables";
import { moment } from "@/platform/columns";

export const tasks = pgTable(
  "tasks",
  {
    id: text().primaryKey(),
    userId: ownerColumn(),
    title: text().notNull(),
    dueAt: moment(),
    done: boolean().notNull().default(false),
    /** Whether its reminder has gone out, each way. A new due time clears both. */
    mailed: boolean().notNull().default(false),
    shown: boolean().notNull().default(false),
    createdAt: moment().notNull().defaultNow(),
  },
  (table) => [
    index("tasks_by_user").on(table.userId, table.done, table.dueAt),
    index("tasks_to_mail").on(table.dueAt).where(sql`not ${table.done} and not ${table.mailed}`),
  ],
);
