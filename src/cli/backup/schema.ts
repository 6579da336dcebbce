import type { TransactionSql } from "postgres";
import type { Migration } from "@/cli/migrations";
import type { Header } from "./format";

// What the database holds is read from its catalogue, so a new table needs no change here.

interface SchemaObject {
  /** As `DROP` calls it. */
  kind: string;
  name: string;
  /** Quoted, and ready for a statement. */
  identity: string;
}

const NAMED = /(?:create (?:[a-z]+ ){1,5}?|rename to )(?:"public"\.)?(?:"([^"]+)"|(\w+) ?\()/gi;

/** What these migrations made. Anything else in the database is someone else's, and is left alone. */
export async function objectsOf(
  tx: TransactionSql,
  migrations: Migration[],
): Promise<SchemaObject[]> {
  const source = migrations.flatMap(({ sql }) => sql).join("\n");
  const names = new Set([...source.matchAll(NAMED)].map(([, quoted, bare]) => quoted ?? bare));
  const objects = await tx<SchemaObject[]>`
    select object.type as kind, listed.name, object.identity
    from (
      select tableoid, oid, relname as name, relnamespace as schema from pg_class
        where relkind in ('r', 'v', 'm', 'S')
      union all select tableoid, oid, typname, typnamespace from pg_type where typtype in ('e', 'd')
      union all select tableoid, oid, proname, pronamespace from pg_proc
    ) listed, pg_identify_object(listed.tableoid, listed.oid, 0) object
    where listed.schema = 'public'::regnamespace
    order by listed.name`;
  return objects.filter(({ name }) => names.has(name));
}

export async function tablesOf(
  tx: TransactionSql,
  migrations: Migration[],
): Promise<Header["tables"]> {
  const own = (await objectsOf(tx, migrations)).filter(({ kind }) => kind === "table");
  const columns = await tx<{ owner: string; name: string }[]>`
    select relname as owner, attname as name from pg_attribute join pg_class on oid = attrelid
    where relnamespace = 'public'::regnamespace and attnum > 0 and not attisdropped
      and attgenerated = ''
    order by attnum`;
  return own.map(({ name }) => ({
    name,
    columns: columns.filter(({ owner }) => owner === name).map((column) => column.name),
  }));
}

/** Those that have been used, whether they stand alone or fill a column of one of these tables. */
export async function sequencesOf(
  tx: TransactionSql,
  migrations: Migration[],
): Promise<Header["sequences"]> {
  const names = new Set((await objectsOf(tx, migrations)).map(({ name }) => name));
  const sequences = await tx<{ name: string; value: string; owner: string | null }[]>`
    select sequencename as name, last_value::text as value, (
      select relname from pg_depend join pg_class on oid = refobjid
      where classid = 'pg_class'::regclass and deptype in ('a', 'i')
        and objid = format('public.%I', sequencename)::regclass
    ) as owner
    from pg_sequences where schemaname = 'public' and last_value is not null`;
  return sequences
    .filter(({ name, owner }) => names.has(owner ?? name))
    .map(({ name, value }) => ({ name, value }));
}

/** So that neither the server's time limits nor its ways of writing values reach a backup. */
export async function settleForCopying(tx: TransactionSql): Promise<void> {
  await tx`
    select set_config(name, value, true) from pg_settings join (values
      ('statement_timeout', '0'), ('transaction_timeout', '0'),
      ('idle_in_transaction_session_timeout', '0'), ('row_security', 'off'),
      ('DateStyle', 'ISO'), ('IntervalStyle', 'postgres'), ('extra_float_digits', '3'),
      ('bytea_output', 'hex')
    ) wanted (name, value) using (name)`;
}
