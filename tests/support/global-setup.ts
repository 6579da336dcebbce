import { execFileSync } from "node:child_process";
import { LAUNCHER } from "./parley";
import { startPostgres } from "./postgres";
import { startSite } from "./site";

/** For Vitest and Playwright alike: a fresh production build, and one Postgres for the whole run. */
export default async function setUp() {
  execFileSync(process.execPath, [LAUNCHER, "build"], { stdio: "inherit" });
  const server = await startPostgres();
  process.env.TEST_POSTGRES_URL = server.url;
  // One instance is used and stopped cleanly, for the sake of the compile cache.
  const site = await startSite();
  await (await site.signIn()).ask("Hi");
  await site.app.stop();
  await site.close();
  return () => server.remove();
}
