import { once } from "node:events";
import { homedir } from "node:os";
import { resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { isGithubConfigured } from "@/features/accounts/github-address";
import { createOwnerLink, ownerNeedsLink } from "@/features/accounts/owner";
import { readServerFile } from "@/features/tools/mcp/server-config";
import { pool } from "@/platform/database";
import { settings } from "@/platform/settings";
import { parseSettings } from "@/platform/settings-schema";
import { runShutdownTasks } from "@/platform/shutdown";
import { buildChildPrograms, ensureBuilt } from "./build";
import { type EmbeddedPostgres, startEmbeddedPostgres } from "./embedded-postgres/server";
import { loadEnvFiles } from "./env-files";
import { prepareDatabase } from "./migrate";
import { ROOT } from "./root";
import { keptSecret } from "./secrets";
import { say } from "./terminal";
import { checkAddress, serve } from "./web-server";

// With a second for the pool, these stay well inside the ten seconds that supervisors allow.
const SHUTDOWN_TASKS_MS = 6000;
const LAST_WRITES_MS = 300;

/** Sets up what is missing and serves Parley. Resolves once a signal has stopped it. */
export async function start({ development }: { development: boolean }): Promise<void> {
  const stop = stopSignal();
  const stopped = once(stop, "abort");

  loadEnvFiles();
  const given = parseSettings(process.env);
  const dataDir = resolve(given.DATA_DIR.replace(/^~(?=\/|$)/, homedir));
  if (given.MCP_CONFIG_FILE) process.env.MCP_CONFIG_FILE = resolve(given.MCP_CONFIG_FILE);
  readServerFile(given.MCP_CONFIG_FILE);
  process.chdir(ROOT);
  await checkAddress(given);

  let embedded: EmbeddedPostgres | undefined;
  try {
    process.env.AUTH_URL = given.AUTH_URL;
    process.env.AUTH_SECRET = given.AUTH_SECRET ?? keptSecret(dataDir, "auth-secret");
    if (!given.DATABASE_URL) {
      embedded = await startEmbeddedPostgres(dataDir);
      process.env.DATABASE_URL = embedded.url;
    }
    await prepareDatabase();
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

function stopSignal(): AbortSignal {
  const controller = new AbortController();
  for (const name of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(name, () => controller.abort());
  // The terminal may be gone by the time there is a last line to print.
  for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});
  return controller.signal;
}

async function announce(): Promise<void> {
  const { AUTH_URL } = settings();
  const lines = [`\nParley is running at ${AUTH_URL}`];
  if (isGithubConfigured()) lines.push(`GitHub callback URL: ${AUTH_URL}/api/auth/callback/github`);
  if (await ownerNeedsLink()) {
    lines.push(`\nSign in as the owner with this one-time link:\n${await createOwnerLink()}`);
  }
  say([...lines, "\nPress Ctrl-C to stop."].join("\n"));
}
