import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { constants, getPriority, setPriority } from "node:os";
import { join } from "node:path";
import { COMPILED, LAUNCHER } from "./parley";
import { createDatabase, startPostgres, temporaryFolder } from "./postgres";
import { startSite } from "./site";

/** This server carries many sites at once, is never crashed, and is gone before a vacuum would pay. */
const THROWAWAY = [
  "max_connections = 300",
  "fsync = off",
  "full_page_writes = off",
  "autovacuum = off",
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
  // One instance is used and stopped cleanly, for the sake of the caches of compiled code.
  const folder = temporaryFolder();
  process.env.TEST_CODE_CACHE = join(folder, "code");
  const site = await startSite();
  const me = await site.signIn();
  site.model.callsTool("getCurrentTime");
  const reply = await me.ask("Hi");
  await me.finished(reply);
  await (await me.fetch(`/chats/${reply.chatId}`)).text();
  await me.act("createTask", { title: "Warm up" });
  await site.app.stop();
  await site.close();
  return () => {
    server.remove();
    rmSync(folder, { recursive: true });
  };
}
