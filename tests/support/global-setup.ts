import { execFileSync } from "node:child_process";
import { LAUNCHER } from "./parley";
import { startPostgres } from "./postgres";

/** For Vitest and Playwright alike: a fresh production build, and one Postgres for the whole run. */
export default async function setUp() {
  execFileSync(process.execPath, [LAUNCHER, "build"], { stdio: "inherit" });
  const server = await startPostgres();
  process.env.TEST_POSTGRES_URL = server.url;
  return () => server.remove();
}
