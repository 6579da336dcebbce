import { execFileSync, spawnSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import {
  appendFileSync,
  chmodSync,
  existsSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import postgres from "postgres";
import { Cluster, DATABASE_USER } from "@/cli/embedded-postgres/cluster";
import { placePostgres } from "@/cli/embedded-postgres/placement";
import { freePort } from "./loopback";
import { until } from "./until";

export function temporaryFolder() {
  return mkdtempSync(join(tmpdir(), "parley-test-"));
}

/** A real Postgres of the test's own, which it may stop and start. `settings` are lines of its configuration. */
export async function startPostgres(settings = []) {
  const folder = temporaryFolder();
  chmodSync(folder, 0o711);
  const placement = placePostgres(folder);
  const cluster = new Cluster(placement);
  const port = await freePort();
  cluster.create("secret");
  appendFileSync(join(placement.home, "cluster/postgresql.conf"), settings.join("\n"));
  const start = () => {
    if (!cluster.start(port)) throw new Error(`Postgres did not start: see ${cluster.logFile}`);
  };
  const lock = join(placement.home, "cluster/postmaster.pid");
  const serverId = () => Number.parseInt(readFileSync(lock, "utf8"), 10);
  start();
  return {
    url: `postgres://${DATABASE_USER}:secret@127.0.0.1:${port}/postgres`,
    pid: serverId,
    start,
    stop: () => cluster.stop(),
    /** No checkpoint and no goodbye: the next start has to recover. */
    async crash() {
      process.kill(serverId(), "SIGQUIT");
      await until(() => !existsSync(lock), "Postgres to exit");
    },
    /** Its connections stay open, and nothing on them is answered. */
    async freezeFor(ms) {
      const server = serverId();
      process.kill(server, "SIGSTOP");
      const children = execFileSync("pgrep", ["-P", String(server)], { encoding: "utf8" });
      // One of them may have just exited.
      const signal = (name) =>
        spawnSync("kill", [name, ...children.trim().split("\n"), String(server)]);
      signal("-STOP");
      await sleep(ms);
      signal("-CONT");
    },
    remove() {
      cluster.stop();
      for (const path of [realpathSync(placement.home), folder])
        rmSync(path, { recursive: true, force: true });
    },
  };
}

const newName = () => `test_${randomUUID().replaceAll("-", "")}`;

/** An empty database whose owner is no superuser, as on a hosted Postgres. */
export async function createDatabase(serverUrl = process.env.TEST_POSTGRES_URL) {
  const name = newName();
  await query(serverUrl, (sql) => sql`create role ${sql(name)} login password 'secret'`);
  await query(serverUrl, (sql) => sql`create database ${sql(name)} owner ${sql(name)}`);
  return `postgres://${name}:secret@${new URL(serverUrl).host}/${name}`;
}

/** The same with Parley's tables in it, copied from the one that the set-up migrated. */
export async function createMigratedDatabase() {
  const url = process.env.TEST_TEMPLATE_URL;
  const name = newName();
  const { username: template } = new URL(url);
  await query(
    process.env.TEST_POSTGRES_URL,
    (sql) =>
      sql`create database ${sql(name)} owner ${sql(template)} template ${sql(template)} strategy file_copy`,
  );
  return new URL(name, url).href;
}

export async function query(url, run) {
  const sql = postgres(url, { max: 1, onnotice: () => {} });
  try {
    return await run(sql);
  } finally {
    await sql.end();
  }
}
