import { integer, pgTable, primaryKey, text } from "drizzle-orm/pg-core";
import { moment } from "@/platform/columns";
import type { Quirk } from "./quirks";

/** What models' errors have taught, so that no instance has to fail the same way again. */
export const modelLessons = pgTable(
  "model_lessons",
  {
    /** The provider's base URL: the same name may mean another model on another server. */
    server: text().notNull(),
    model: text().notNull(),
    lesson: text().$type<Quirk | "window">().notNull(),
    windowTokens: integer(),
    learnedAt: moment().notNull().defaultNow(),
  },
  (table) => [primaryKey({ columns: [table.server, table.model, table.lesson] })],
);
