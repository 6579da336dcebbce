import "server-only";
import { eq } from "drizzle-orm";
import { z } from "zod";
import { askEveryoneAgain, askFirstAgain } from "@/features/accounts/allowed-tools";
import { adminOperation, operation } from "@/features/accounts/operation";
import { db } from "@/platform/database";
import { notFound, refuse } from "@/platform/errors";
import { seal } from "@/platform/sealed";
import { sendSignal } from "@/platform/signals";
import { MCP_CHANGED, type ServerStatus, serverStatuses, syncServers } from "./mcp/connections";
import { serverHeaders, serverName, serverUrl } from "./mcp/server-config";
import { summariseTools, switchTool, type ToolSummary } from "./offer";
import { mcpServers } from "./tables";

const toolName = z.string().regex(/^[\w-]{1,64}$/, "This is not a tool's name.");

export interface ToolAdministration {
  tools: ToolSummary[];
  servers: ServerStatus[];
}

export const administerTools = adminOperation({
  input: z.object({}),
  handler: async (user): Promise<ToolAdministration> => ({
    tools: await summariseTools(user),
    servers: serverStatuses(),
  }),
});

export const enableTool = adminOperation({
  input: z.object({ name: toolName, isEnabled: z.boolean() }),
  handler: (_, { name, isEnabled }) => switchTool(name, isEnabled),
});

async function announceServers(): Promise<void> {
  await sendSignal(MCP_CHANGED);
  await syncServers();
}

// A command is never taken from here: whoever adds a server would be running programs on this machine.
export const addMcpServer = adminOperation({
  input: z.object({
    name: serverName,
    url: serverUrl,
    headers: serverHeaders.default({}),
    asksFirst: z.boolean().default(true),
  }),
  async handler(_, { headers, ...server }) {
    const isInFile = serverStatuses().some(
      ({ name, isFromFile }) => isFromFile && name === server.name,
    );
    const row = { ...server, sealedHeaders: seal(JSON.stringify(headers)) };
    if (isInFile || (await db().insert(mcpServers).values(row).onConflictDoNothing()).count === 0) {
      throw refuse("invalid_request", "There already is a server with this name.", {
        pointer: "/name",
      });
    }
    await announceServers();
  },
});

export const removeMcpServer = adminOperation({
  input: z.object({ name: serverName }),
  async handler(_, { name }) {
    if ((await db().delete(mcpServers).where(eq(mcpServers.name, name))).count === 0)
      throw notFound("server", "/name");
    // Another server may be added under this name.
    await askEveryoneAgain(`${name}_`);
    await announceServers();
  },
});

export const askFirst = operation({
  input: z.object({ name: toolName }),
  handler: (user, { name }) => askFirstAgain(user, name),
});
