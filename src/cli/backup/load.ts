import { pipeline } from "node:stream/promises";
import type { TransactionSql } from "postgres";
import type { Migration } from "@/cli/migrations";
import { codeOf } from "@/platform/causes";
import type { Header } from "./format";
import type { BackupReader } from "./reader";
import { tablesOf } from "./schema";

/** Fills the tables that `migrations` have just made with the rows of a backup. */
export async function load(
  tx: TransactionSql,
  migrations: Migration[],
  { tables, sequences }: Header,
  backup: BackupReader,
): Promise<void> {
  const names = tables.map(({ name }) => name);
  const made = (await tablesOf(tx, migrations)).map(({ name }) => name);
  if (made.join() !== names.join()) throw backup.damaged("its tables do not fit its migrations");

  try {
    await withoutChecks(tx, names, async () => {
      for (const { name, columns } of tables) {
        // A migration may have put rows there, and the backup has those too.
        await tx`truncate public.${tx(name)}`;
        const table = await tx`copy public.${tx(name)} (${tx(columns)}) from stdin`.writable();
        await pipeline(backup.rows(), table);
      }
      await backup.end();
    });
    for (const { name, value } of sequences) {
      await tx`select setval(format('public.%I', ${name}::text), ${value}::bigint)`;
    }
  } catch (error) {
    // Malformed values, broken constraints, and names that the schema does not have.
    const code = codeOf(error) ?? "";
    if (!/^(22|23|42703|42P01)/.test(code)) throw error;
    throw backup.damaged(`Postgres refuses its rows with error ${code}`);
  }
  for (const name of names) await tx`analyze public.${tx(name)}`;
}

/**
 * Rows may refer to ones that come later, and only a superuser can switch foreign keys off. Their owner
 * can drop them and add them again, which checks every row.
 */
async function withoutChecks(
  tx: TransactionSql,
  tables: string[],
  work: () => Promise<void>,
): Promise<void> {
  const keys = await tx<{ owner: string; name: string; definition: string }[]>`
    select relname as owner, conname as name, pg_get_constraintdef(key.oid) as definition
    from pg_constraint key join pg_class on pg_class.oid = conrelid
    where contype = 'f' and relnamespace = 'public'::regnamespace and relname in ${tx(tables)}`;
  for (const { owner, name } of keys) {
    await tx`alter table public.${tx(owner)} drop constraint ${tx(name)}`;
  }
  for (const name of tables) await tx`alter table public.${tx(name)} disable trigger user`;
  await work();
  for (const name of tables) await tx`alter table public.${tx(name)} enable trigger user`;
  for (const { owner, name, definition } of keys) {
    await tx`alter table public.${tx(owner)} add constraint ${tx(name)} ${tx.unsafe(definition)}`;
  }
}
