import "server-only";
import { eq } from "drizzle-orm";
import type { User } from "@/features/accounts/tables";
import { db } from "@/platform/database";
import { kept } from "@/platform/kept";
import { mcpTools } from "./mcp/connections";
import { TOOLS } from "./registry";
import { disabledTools } from "./tables";
import type { ToolDefinition } from "./tool";

export interface KnownTool extends ToolDefinition {
  name: string;
  isEnabled: boolean;
  /** For an MCP tool: its server, and the schema that it gave. */
  server?: string;
  jsonSchema?: object;
}

/** A tool as a page lists it. */
export type ToolSummary = Pick<
  KnownTool,
  "name" | "description" | "isEnabled" | "lacks" | "server"
>;

const switchedOff = kept("disabled-tools", async () => db().select().from(disabledTools));

/** Every tool there is, acting for this user. An MCP server's first answer is waited for this long at most. */
export async function knownTools(user: User, patienceMs = 0): Promise<KnownTool[]> {
  const [disabled, fromServers] = await Promise.all([switchedOff.get(), mcpTools(patienceMs)]);
  const builtIn = Object.entries(TOOLS).map(
    ([name, create]): Omit<KnownTool, "isEnabled"> => ({ name, ...create(user) }),
  );
  return [...builtIn, ...fromServers].map((tool) => ({
    ...tool,
    isEnabled: !disabled.some(({ name }) => name === tool.name),
  }));
}

export function isOffered({ isEnabled, lacks }: ToolSummary): boolean {
  return isEnabled && !lacks;
}

export async function summariseTools(user: User): Promise<ToolSummary[]> {
  return (await knownTools(user)).map(({ name, description, isEnabled, lacks, server }) => ({
    name,
    description,
    isEnabled,
    lacks,
    server,
  }));
}

export async function switchTool(name: string, isEnabled: boolean): Promise<void> {
  if (isEnabled) await db().delete(disabledTools).where(eq(disabledTools.name, name));
  else await db().insert(disabledTools).values({ name }).onConflictDoNothing();
  await switchedOff.changed();
}
