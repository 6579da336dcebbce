import { randomUUID } from "node:crypto";
import { chmodSync, mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import postgres from "postgres";
import { Cluster, DATABASE_USER } from "@/cli/embedded-postgres/cluster";
import { placePostgres } from "@/cli/embedded-postgres/placement";
import { freePort } from "./loopback";

export function temporaryFolder() {
  return mkdtempSync(join(tmpdir(), "parley-test-"));
}

/** A real Postgres of the test's own, which it may stop and start. */
export async function startPostgres() {
  const folder = temporaryFolder();
  chmodSync(folder, 0o711);
  const placement = placePostgres(folder);
  const cluster = new Cluster(placement);
  const port = await freePort();
  cluster.create("secret");
  const start = () => {
    if (!cluster.start(port)) throw new Error(`Postgres did not start: see ${cluster.logFile}`);
  };
  start();
  return {
    url: `postgres://${DATABASE_USER}:secret@127.0.0.1:${port}/postgres`,
    start,
    stop: () => cluster.stop(),
    remove() {
      cluster.stop();
      for (const path of [realpathSync(placement.home), folder])
        rmSync(path, { recursive: true, force: true });
    },
  };
}

/** An empty database whose owner is no superuser, as on a hosted Postgres. */
export async function createDatabase(serverUrl = process.env.TEST_POSTGRES_URL) {
  const name = `test_${randomUUID().replaceAll("-", "")}`;
  await query(serverUrl, (sql) => sql`create role ${sql(name)} login password 'secret'`);
  await query(serverUrl, (sql) => sql`create database ${sql(name)} owner ${sql(name)}`);
  return `postgres://${name}:secret@${new URL(serverUrl).host}/${name}`;
}

export async function query(url, run) {
  const sql = postgres(url, { max: 1, onnotice: () => {} });
  try {
    return await run(sql);
  } finally {
    await sql.end();
  }
}
