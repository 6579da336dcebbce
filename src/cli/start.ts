import { once } from "node:events";
import { resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { isGithubConfigured } from "@/features/accounts/github-address";
import { createOwnerLink, ownerNeedsLink } from "@/features/accounts/owner";
import { readServerFile } from "@/features/tools/mcp/server-config";
import { pool } from "@/platform/database";
import { settings } from "@/platform/settings";
import { runShutdownTasks } from "@/platform/shutdown";
import { buildChildPrograms, ensureBuilt } from "./build";
import { callbackUrl } from "./callback-url";
import { type EmbeddedPostgres, startEmbeddedPostgres } from "./embedded-postgres/server";
import { readGivenSettings } from "./given-settings";
import { prepareDatabase } from "./migrate";
import { IS_CHECKOUT, ROOT } from "./root";
import { keptSecret } from "./secrets";
import { stopSignal } from "./stop-signal";
import { StartError, say } from "./terminal";
import { checkAddress, serve } from "./web-server";

// With a second for the pool, these stay well inside the ten seconds that supervisors allow.
const SHUTDOWN_TASKS_MS = 6000;
const LAST_WRITES_MS = 300;

/** Sets up what is missing and serves Parley. Resolves once a signal has stopped it. */
export async function start({ development }: { development: boolean }): Promise<void> {
  if (development && !IS_CHECKOUT) {
    throw new StartError("Hot reload needs Parley's source. Run `npm run dev` in a clone of it.");
  }
  const stop = stopSignal();
  const stopped = once(stop, "abort");

  const given = readGivenSettings();
  if (given.MCP_CONFIG_FILE) process.env.MCP_CONFIG_FILE = resolve(given.MCP_CONFIG_FILE);
  readServerFile(given.MCP_CONFIG_FILE);
  process.chdir(ROOT);
  await checkAddress(given);

  let embedded: EmbeddedPostgres | undefined;
  try {
    process.env.AUTH_URL = given.AUTH_URL;
    process.env.AUTH_SECRET = given.AUTH_SECRET ?? keptSecret(given.DATA_DIR, "auth-secret");
    if (!given.DATABASE_URL) {
      embedded = await startEmbeddedPostgres(given.DATA_DIR);
      process.env.DATABASE_URL = embedded.url;
    }
    await prepareDatabase();
    // An open connection tells a command that ends during the build not to stop the database.
    if (embedded) await pool()`select 1`;
    await (development ? buildChildPrograms() : ensureBuilt(stop));
    const server = await serve(given, development);
    await announce();

    await stopped;
    say("\nStopping…");
    const closed = once(server.close(), "close");
    await Promise.race([runShutdownTasks(), sleep(SHUTDOWN_TASKS_MS)]);
    await Promise.race([closed, sleep(LAST_WRITES_MS)]);
    server.closeAllConnections();
    await pool().end({ timeout: 1 });
  } catch (error) {
    // A step that Ctrl-C cut short has not failed.
    if (!stop.aborted) throw error;
  } finally {
    await embedded?.stop();
  }
}

async function announce(): Promise<void> {
  const { AUTH_URL } = settings();
  const lines = [`\nParley is running at ${AUTH_URL}`];
  if (isGithubConfigured()) lines.push(`GitHub callback URL: ${callbackUrl()}`);
  if (await ownerNeedsLink()) {
    lines.push(`\nSign in as the owner with this one-time link:\n${await createOwnerLink()}`);
  }
  say([...lines, "\nPress Ctrl-C to stop."].join("\n"));
}
