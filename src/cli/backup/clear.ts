import { getTableName } from "drizzle-orm";
import type { TransactionSql } from "postgres";
import { LEDGER, readLevel } from "@/cli/migrations";
import { StartError } from "@/cli/terminal";
import { verificationTokens } from "@/features/accounts/tables";
import { codeOf } from "@/platform/causes";
import { objectsOf } from "./schema";

const LOCK_TRIES = 40;

/** Drops all that Parley's migrations made, which must hold no data unless `replace` is set. */
export async function clearDatabase(tx: TransactionSql, replace: boolean): Promise<void> {
  const { applied, isNewer } = await readLevel(tx);
  if (applied.length === 0) return;
  if (isNewer) {
    throw new StartError(
      "A newer release of Parley has migrated this database. Restore with that release, or point DATABASE_URL or DATA_DIR at an empty one.",
    );
  }
  const objects = await objectsOf(tx, applied);
  const tables = objects.filter(({ kind }) => kind === "table");
  await lockAll(tx, [LEDGER, ...tables.map(({ identity }) => identity)]);

  // Merely starting Parley stores a sign-in link.
  const kept = replace
    ? []
    : tables.filter(({ name }) => name !== getTableName(verificationTokens));
  for (const { name } of kept) {
    if ((await tx`select 1 from public.${tx(name)} limit 1`).length > 0) {
      throw new StartError(
        "This database already holds data. Restore into an empty one, or add --replace to delete all that is there.",
      );
    }
  }
  for (const { kind, identity } of [...tables, ...objects.filter(({ kind }) => kind !== "table")]) {
    await tx.unsafe(`drop ${kind} if exists ${identity} cascade`);
  }
  await tx`drop table ${tx(LEDGER)}`;
}

// A running server takes its locks in another order. Letting go and trying again avoids a deadlock.
async function lockAll(tx: TransactionSql, tables: string[]): Promise<void> {
  await tx`set local lock_timeout = '400ms'`;
  for (let tries = 0; tries < LOCK_TRIES; tries++) {
    try {
      await tx.savepoint((attempt) => attempt.unsafe(`lock table ${tables.join(", ")}`));
      await tx`set local lock_timeout = 0`;
      return;
    } catch (error) {
      if (!["55P03", "40P01"].includes(codeOf(error) ?? "")) throw error;
    }
  }
  throw new StartError("The database is too busy. Stop Parley and any backup, then try again.");
}
