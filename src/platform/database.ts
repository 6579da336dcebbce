import "server-only";
import { drizzle, type PostgresJsDatabase } from "drizzle-orm/postgres-js";
import postgres, { type Options, type Sql } from "postgres";
import { causesOf } from "./causes";
import { INSTANCE_ID } from "./instance";
import { processWide } from "./process-wide";
import { settings } from "./settings";

export type Transaction = Parameters<Parameters<PostgresJsDatabase["transaction"]>[0]>[0];

export const CASING = "snake_case";

export const APPLICATION_NAME = `parley ${INSTANCE_ID}`;

/** A connection that has gone silent would otherwise hang its callers for minutes. */
const QUERY_SECONDS = 10;

export function connect(options: Pick<Options<never>, "max" | "query_timeout">): Sql {
  const url = settings().DATABASE_URL;
  if (!url) throw new Error("DATABASE_URL is not set. Start Parley with `npm start`.");
  return postgres(url, {
    ...options,
    // Both until `speedUpIfDirect` has found that no pooler is in between.
    prepare: false,
    max_pipeline: 1,
    connect_timeout: 5,
    queue_timeout: QUERY_SECONDS,
    backoff: () => 0.25,
    onnotice: () => {},
    connection: { application_name: APPLICATION_NAME },
  });
}

export function pool(): Sql {
  return processWide("pool", () => connect({ query_timeout: QUERY_SECONDS }));
}

const MAX_PIPELINE = 100;

/**
 * A pooler in transaction mode loses named statements, and some lose the answer to a query that was sent
 * behind another. It gives itself away by a process id of its own.
 */
export async function speedUpIfDirect(): Promise<void> {
  const result = await pool()`select pg_backend_pid() as pid`;
  if (result[0]?.pid === result.state.pid)
    Object.assign(pool().options, { prepare: true, max_pipeline: MAX_PIPELINE });
}

let database: PostgresJsDatabase | undefined;

export function db(): PostgresJsDatabase {
  database ??= drizzle(pool(), { casing: CASING });
  return database;
}

// Socket errors, the driver's own codes, and the SQLSTATEs of a server that is away or full, or
// that gave up on a transaction while this process was frozen.
const UNREACHABLE =
  /^(E(CONN|HOST|NET|PIPE|TIMEDOUT|NOTFOUND|AI_)|CONNECT|QUE(UE|RY)_TIMEOUT|08|57P0|53300|25P03)/;

/** True when the database was away, so the same request may well succeed later. */
export function isDatabaseUnreachable(error: unknown): boolean {
  return causesOf(error).some((link) => "code" in link && UNREACHABLE.test(String(link.code)));
}
