import type { Sql } from "postgres";
import { causesOf, codeOf } from "@/platform/causes";
import { connect } from "@/platform/database";
import { StartError } from "./terminal";

const OLDEST_POSTGRES = 15;

const MENDS: Record<string, string> = {
  "28P01": "Correct the user name or password in DATABASE_URL.",
  "28000": "Correct the user name in DATABASE_URL, or let that user connect from this host.",
  "3D000": "Create that database, or correct its name in DATABASE_URL.",
  "42501": "Make the user in DATABASE_URL the owner of the database.",
  "42P07": "Point DATABASE_URL at a database that holds no other application's tables.",
  "53100": "Free some space on the database's disk.",
  ERR_INVALID_URL: "Percent-encode any special characters in the password in DATABASE_URL.",
};
const USUAL_MEND = "Start that server, correct DATABASE_URL, or unset it to use the embedded one.";

/**
 * Checks that the database will do, and lends `work` a connection without the pool's time limit.
 * A failure becomes one line with its mend.
 */
export async function withConnection<Result>(
  work: (sql: Sql, postgresVersion: number) => Promise<Result>,
): Promise<Result> {
  let sql: Sql | undefined;
  try {
    sql = connect({ max: 1 });
    return await work(sql, await checkServer(sql));
  } catch (error) {
    if (error instanceof StartError) throw error;
    const code = codeOf(error) ?? "";
    const cause = causesOf(error).at(-1)?.message || code;
    throw new StartError(`Cannot use the database (${cause}). ${MENDS[code] ?? USUAL_MEND}`);
  } finally {
    await sql?.end({ timeout: 1 });
  }
}

async function checkServer(sql: Sql): Promise<number> {
  const [server] = await sql<[{ major: number; encoding: string }]>`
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
  return server.major;
}
