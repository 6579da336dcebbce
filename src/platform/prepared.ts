import "server-only";
import { type Placeholder, type SQL, sql } from "drizzle-orm";
import { PgDialect } from "drizzle-orm/pg-core";
import { CASING, db, type Transaction } from "./database";

// For the few statements that every message runs. Building one costs Drizzle more than running it costs
// Postgres, so each is built once; and on a direct connection Postgres also plans it once.

/** A placeholder for each of a statement's values. */
export type Slots<Values> = Record<keyof Values, Placeholder> & { readonly of?: Values };

interface Executable<Result> {
  execute(values: Record<string, unknown>): Promise<Result>;
}

type Run<Values, Result> = (values: Values, tx?: Transaction) => Promise<Result>;

const NAME = "prepared";

export function prepared<Values extends object, Result>(
  build: (slots: Slots<Values>) => { prepare(name: string): Executable<Result> },
): Run<Values, Result> {
  // The proxy has every key that it is asked for.
  const slots = new Proxy({}, { get: (_, name) => sql.placeholder(String(name)) }) as Slots<Values>;
  let built: Executable<Result> | undefined;
  return (values, tx) => {
    built ??= build(slots).prepare(NAME);
    if (!tx) return built.execute(Object(values));
    // Drizzle ties a prepared query to the pool, and has no way to lend it to a transaction.
    const client = Reflect.get(tx._.session, "client");
    return Object.assign(Object.create(built), { client }).execute(values);
  };
}

/** For `prepared`: a statement that is written as SQL, and gives these rows. */
export function raw<Row>(statement: SQL): { prepare(name: string): Executable<Row[]> } {
  const query = new PgDialect({ casing: CASING }).sqlToQuery(statement);
  return {
    prepare: (name) =>
      db()._.session.prepareQuery<{ execute: Row[]; all: unknown; values: unknown }>(
        query,
        undefined,
        name,
        false,
      ),
  };
}
