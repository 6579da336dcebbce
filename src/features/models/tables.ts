import { boolean, integer, json, pgTable, primaryKey, text, uuid } from "drizzle-orm/pg-core";
import { moment } from "@/platform/columns";
import type { PresetId } from "./presets";
import type { Prices } from "./provider";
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

/** The providers that admins have connected. Those of the settings are not stored. */
export const providers = pgTable("providers", {
  id: uuid().primaryKey().defaultRandom(),
  /** The prefix in `provider:id`. */
  prefix: text().notNull().unique("providers_by_prefix"),
  preset: text().$type<PresetId>().notNull(),
  name: text().notNull(),
  baseUrl: text().notNull(),
  sealedKey: text(),
  /** Its models, where they cannot be listed. */
  modelIds: text().array().notNull().default([]),
  createdAt: moment().notNull().defaultNow(),
});

/** At most one row. It names each model as `provider:id`. */
export const modelChoices = pgTable("model_choices", {
  id: boolean().primaryKey().default(true),
  offered: text().array().notNull().default([]),
  standard: text(),
  utility: text(),
  fallbacks: text().array().notNull().default([]),
});

/** What an admin knows better than a provider's list. */
export const modelCorrections = pgTable("model_corrections", {
  /** As `provider:id`. */
  model: text().primaryKey(),
  windowTokens: integer(),
  prices: json().$type<Prices>(),
});

export type ProviderRow = typeof providers.$inferSelect;
export type Choices = Omit<typeof modelChoices.$inferSelect, "id">;
export type Correction = Omit<typeof modelCorrections.$inferSelect, "model">;
