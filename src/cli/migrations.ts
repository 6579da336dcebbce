import { readFileSync } from "node:fs";
import { join } from "node:path";
import { type MigrationMeta, readMigrationFiles } from "drizzle-orm/migrator";
import type { Sql, TransactionSql } from "postgres";
import { ROOT } from "./root";

// Drizzle's migrator cannot stop part of the way, as a restore has to. This keeps the same ledger.

const FOLDER = join(ROOT, "drizzle");
export const LEDGER = "drizzle.__drizzle_migrations";

export interface Migration extends MigrationMeta {
  /** Its file's name, such as `0000_start`. */
  tag: string;
}

export interface Level {
  applied: Migration[];
  pending: Migration[];
  /** A later release has migrated this database. */
  isNewer: boolean;
}

/** This release's migrations, oldest first. */
export function knownMigrations(): Migration[] {
  const { entries } = JSON.parse(readFileSync(join(FOLDER, "meta/_journal.json"), "utf8"));
  return readMigrationFiles({ migrationsFolder: FOLDER }).map((migration, index) => ({
    ...migration,
    tag: entries[index].tag,
  }));
}

export async function readLevel(sql: Sql | TransactionSql): Promise<Level> {
  const [ledger] = await sql`select 1 where to_regclass(${LEDGER}) is not null`;
  const [last] = ledger ? await sql`select max(created_at) as millis from ${sql(LEDGER)}` : [];
  const millis = Number(last?.millis ?? 0);
  const known = knownMigrations();
  return {
    applied: known.filter(({ folderMillis }) => folderMillis <= millis),
    pending: known.filter(({ folderMillis }) => folderMillis > millis),
    isNewer: known.every(({ folderMillis }) => folderMillis < millis),
  };
}

/** Processes that change the schema take turns. A transaction's lock also holds behind a pooler. */
export async function awaitTurnToMigrate(tx: TransactionSql): Promise<void> {
  await tx`select pg_advisory_xact_lock(hashtext('parley migrations'))`;
}

export async function applyMigrations(tx: TransactionSql, migrations: Migration[]): Promise<void> {
  if (migrations.length === 0) return;
  await tx`create schema if not exists drizzle`;
  await tx`create table if not exists ${tx(LEDGER)} (id serial primary key, hash text not null, created_at bigint)`;
  // Waits for a running backup, which needs the tables to stay as they are.
  await tx`lock table ${tx(LEDGER)}`;
  for (const { sql: statements, hash, folderMillis } of migrations) {
    for (const statement of statements) await tx.unsafe(statement);
    await tx`insert into ${tx(LEDGER)} (hash, created_at) values (${hash}, ${folderMillis})`;
  }
}
