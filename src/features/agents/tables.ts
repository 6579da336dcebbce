import { boolean, index, json, pgTable, text } from "drizzle-orm/pg-core";
import { ownerColumn } from "@/features/accounts/tables";
import { moment } from "@/platform/columns";
import type { AgentDesign } from "./agent";

export const agents = pgTable(
  "agents",
  {
    id: text().primaryKey(),
    userId: ownerColumn(),
    design: json().$type<AgentDesign>().notNull(),
    /** Everyone who is admitted can use it and read it. */
    shared: boolean().notNull().default(false),
    createdAt: moment().notNull().defaultNow(),
  },
  (table) => [index("agents_by_user").on(table.userId)],
);
