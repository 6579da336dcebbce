import type { Sql, TransactionSql } from "postgres";
import { LEDGER, readLevel } from "@/cli/migrations";
import { StartError } from "@/cli/terminal";
import { seal } from "@/platform/sealed";
import { settings } from "@/platform/settings";
import { END_OF_TABLE, type Header, writeHeader } from "./format";
import { sequencesOf, settleForCopying, tablesOf } from "./schema";

export type Pieces = AsyncIterable<Buffer | string>;

/** Hands `write` the whole database as of one moment, while people go on using it. */
export async function dump(sql: Sql, write: (pieces: Pieces) => Promise<void>): Promise<void> {
  if ((await readLevel(sql)).applied.length === 0) {
    throw new StartError(
      "Parley has never run on this database, so there is nothing to back up. Check DATABASE_URL.",
    );
  }
  await sql.begin("isolation level repeatable read read only", async (tx) => {
    // Before the first query fixes the snapshot: it waits out a migration, and holds off the next.
    await tx`lock table ${tx(LEDGER)} in access share mode`;
    await settleForCopying(tx);
    await write(piecesOf(tx, await describe(tx)));
  });
}

async function describe(tx: TransactionSql): Promise<Header> {
  const { applied, isNewer } = await readLevel(tx);
  if (isNewer) {
    throw new StartError(
      "A newer release of Parley has migrated this database. Back it up with that release.",
    );
  }
  return {
    createdAt: new Date().toISOString(),
    migrations: applied.map(({ tag }) => tag),
    secretCheck: settings().AUTH_SECRET ? seal("parley") : null,
    tables: await tablesOf(tx, applied),
    sequences: await sequencesOf(tx, applied),
  };
}

async function* piecesOf(tx: TransactionSql, header: Header): Pieces {
  yield writeHeader(header);
  for (const { name, columns } of header.tables) {
    yield* await tx`copy public.${tx(name)} (${tx(columns)}) to stdout`.readable();
    yield END_OF_TABLE;
    // The driver ends the stream before Postgres has said whether the copy succeeded.
    await tx`select 1`;
  }
}
