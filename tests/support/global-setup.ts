import { execFileSync } from "node:child_process";
import { constants, getPriority, setPriority } from "node:os";
import { COMPILED, LAUNCHER } from "./parley";
import { createDatabase, startPostgres } from "./postgres";
import { ensureCodeCache } from "./warm-up";

/** This server carries many sites at once, is never crashed, and is gone before a vacuum would pay. */
const THROWAWAY = [
  "max_connections = 300",
  "fsync = off",
  "full_page_writes = off",
  "autovacuum = off",
  "track_counts = off",
  "update_process_title = off",
  "shared_buffers = 32MB",
  "scram_iterations = 1",
  "io_method = sync",
  "wal_level = minimal",
  "max_wal_senders = 0",
];

/** For Vitest and Playwright alike: a fresh production build, and one Postgres for the whole run. */
export default async function setUp() {
  // An importer gives way to everything of a higher priority, and would starve among the other tests.
  setPriority(Math.max(getPriority(), constants.priority.PRIORITY_BELOW_NORMAL));
  execFileSync(process.execPath, [LAUNCHER, "build"], { stdio: "inherit" });
  const server = await startPostgres(THROWAWAY);
  process.env.TEST_POSTGRES_URL = server.url;
  process.env.TEST_TEMPLATE_URL = await createDatabase();
  const env = { DATABASE_URL: process.env.TEST_TEMPLATE_URL };
  execFileSync(process.execPath, [COMPILED, "migrate"], { env, cwd: import.meta.dirname });
  await ensureCodeCache();
  return () => server.remove();
}
