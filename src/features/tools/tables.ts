import { boolean, pgTable, text } from "drizzle-orm/pg-core";
import { moment } from "@/platform/columns";

/** The tools that an admin has switched off, for everyone. */
export const disabledTools = pgTable("disabled_tools", { name: text().primaryKey() });

/** The MCP servers that admins have added. Those of the operator's file are not stored. */
export const mcpServers = pgTable("mcp_servers", {
  /** The start of its tools' names. */
  name: text().primaryKey(),
  url: text().notNull(),
  /** A JSON object, encrypted. */
  sealedHeaders: text().notNull(),
  asksFirst: boolean().notNull().default(true),
  createdAt: moment().notNull().defaultNow(),
});
