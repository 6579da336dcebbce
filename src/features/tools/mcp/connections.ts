import "server-only";
import { setTimeout as sleep } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import { asc } from "drizzle-orm";
import type { KnownTool } from "@/features/tools/offer";
import { mcpServers } from "@/features/tools/tables";
import { db } from "@/platform/database";
import { every } from "@/platform/every";
import { processWide } from "@/platform/process-wide";
import { unseal } from "@/platform/sealed";
import { settings } from "@/platform/settings";
import { onSignal } from "@/platform/signals";
import { Connection } from "./connection";
import { toolsOf } from "./remote-tools";
import { readServerFile, type ServerConfig } from "./server-config";

// Servers are connected to and checked in the background, so no page and no reply depends on one answering.

export const MCP_CHANGED = "mcp-changed";

const SYNC_MS = 5000;
const CHECK_MS = 60_000;
const RECHECK_FAILED_MS = 15_000;

interface Pool {
  connections: Map<string, Connection>;
  /** Those whose headers were encrypted under another secret. */
  unreadable: ServerConfig[];
  fromFile: ServerConfig[];
  synced?: Promise<unknown>;
}

const pool = processWide(
  "mcp",
  (): Pool => ({ connections: new Map(), unreadable: [], fromFile: [] }),
);

export function startMcpUpkeep(): void {
  pool.fromFile = readServerFile(settings().MCP_CONFIG_FILE);
  every(SYNC_MS, "sync MCP servers", syncServers);
  // If this fails, the next sync sees to it.
  onSignal(MCP_CHANGED, () => void syncServers().catch(() => {}));
  // Not at shutdown, when replies that are finishing may still call them.
  process.on("exit", () => {
    for (const connection of pool.connections.values()) void connection.close();
  });
}

/** One at a time, so that an older list cannot undo a newer one. */
export function syncServers(): Promise<void> {
  const syncing = (pool.synced ?? Promise.resolve()).then(sync);
  pool.synced = syncing.catch(() => {});
  return syncing;
}

async function sync(): Promise<void> {
  const rows = await db().select().from(mcpServers).orderBy(asc(mcpServers.name));
  const stored = rows.map(({ name, url, sealedHeaders, asksFirst }) => ({
    name,
    url,
    asksFirst,
    isFromFile: false,
    headers: JSON.parse(unseal(sealedHeaders) ?? "null") ?? undefined,
  }));
  pool.unreadable = stored.filter(({ headers }) => !headers);
  const wanted = new Map(
    [...stored.filter(({ headers }) => headers), ...pool.fromFile].map((config) => [
      config.name,
      config,
    ]),
  );

  for (const [name, connection] of pool.connections) {
    if (isDeepStrictEqual(connection.config, wanted.get(name))) continue;
    pool.connections.delete(name);
    void connection.close();
  }
  for (const [name, config] of wanted) {
    const connection = pool.connections.get(name) ?? new Connection(config);
    pool.connections.set(name, connection);
    if (
      Date.now() - connection.checkedAt >
      (connection.state === "failed" ? RECHECK_FAILED_MS : CHECK_MS)
    )
      void connection.check();
  }
}

/** In an order that does not depend on who answered first, since tools are at the start of every prompt. */
function connections(): Connection[] {
  return [...pool.connections.values()].sort((a, b) => a.config.name.localeCompare(b.config.name));
}

export async function mcpTools(patienceMs: number): Promise<Omit<KnownTool, "isEnabled">[]> {
  const connecting = connections().filter(({ state }) => state === "connecting");
  if (connecting.length > 0 && patienceMs > 0)
    await Promise.race([Promise.all(connecting.map(({ ready }) => ready)), sleep(patienceMs)]);
  const tools = connections().flatMap(toolsOf);
  return tools.filter(
    ({ name }, index) => tools.findIndex((other) => other.name === name) === index,
  );
}

/** A server as an admin sees it. Its headers' values never leave. */
export interface ServerStatus extends Pick<Connection, "state" | "problem"> {
  name: string;
  place: string;
  headerNames: string[];
  asksFirst: boolean;
  isFromFile: boolean;
}

export function serverStatuses(): ServerStatus[] {
  const problem =
    "Its headers were encrypted under another AUTH_SECRET. Remove it and add it again.";
  const unreadable = pool.unreadable.map((config) => ({
    config,
    state: "failed" as const,
    problem,
  }));
  return [...connections(), ...unreadable].map(({ config, state, problem }) => ({
    name: config.name,
    place: "command" in config ? config.command : config.url.replace(/\?.*/, "?…"),
    headerNames: Object.keys(("url" in config && config.headers) || {}),
    asksFirst: config.asksFirst,
    isFromFile: config.isFromFile,
    state,
    problem,
  }));
}
