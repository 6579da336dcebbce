import { join } from "node:path";
import { sql } from "drizzle-orm";
import { drizzle } from "drizzle-orm/postgres-js";
import { migrate } from "drizzle-orm/postgres-js/migrator";
import type { Sql } from "postgres";
import { causesOf, codeOf } from "@/platform/causes";
import { connect } from "@/platform/database";
import { ROOT } from "./root";
import { StartError } from "./terminal";

const OLDEST_POSTGRES = 15;

const MENDS: Record<string, string> = {
  "28P01": "Correct the user name or password in DATABASE_URL.",
  "28000": "Correct the user name in DATABASE_URL, or let that user connect from this host.",
  "3D000": "Create that database, or correct its name in DATABASE_URL.",
  "42501": "Make the user in DATABASE_URL the owner of the database.",
  "42P07": "Point DATABASE_URL at a database that holds no other application's tables.",
  ERR_INVALID_URL: "Percent-encode any special characters in the password in DATABASE_URL.",
};
const USUAL_MEND = "Start that server, correct DATABASE_URL, or unset it to use the embedded one.";

/** Checks that the database will do, and applies the migrations that it lacks. */
export async function prepareDatabase(): Promise<void> {
  // A connection of its own, because a migration may take longer than any other query may.
  let connection: Sql | undefined;
  try {
    connection = connect({ max: 1 });
    await checkServer(connection);
    await drizzle(connection).transaction(async (tx) => {
      // Instances that start together take turns. A transaction's lock also holds behind a pooler.
      await tx.execute(sql`select pg_advisory_xact_lock(hashtext('parley migrations'))`);
      await migrate(tx, { migrationsFolder: join(ROOT, "drizzle") });
    });
  } catch (error) {
    if (error instanceof StartError) throw error;
    const code = codeOf(error) ?? "";
    const cause = causesOf(error).at(-1)?.message || code;
    throw new StartError(`Cannot use the database (${cause}). ${MENDS[code] ?? USUAL_MEND}`);
  } finally {
    await connection?.end({ timeout: 1 });
  }
}

async function checkServer(connection: Sql): Promise<void> {
  const [server] = await connection<[{ major: number; encoding: string }]>`
    select current_setting('server_version_num')::int / 10000 as major,
           current_setting('server_encoding') as encoding`;
  if (server.major < OLDEST_POSTGRES) {
    throw new StartError(
      `DATABASE_URL leads to PostgreSQL ${server.major}. Use ${OLDEST_POSTGRES} or newer.`,
    );
  }
  if (server.encoding !== "UTF8") {
    throw new StartError(
      `The database in DATABASE_URL is encoded as ${server.encoding}. Create it with ENCODING 'UTF8'.`,
    );
  }
}
