import { customType, timestamp } from "drizzle-orm/pg-core";

/** A moment in time, to the millisecond, so that it survives a round trip through `Date`. */
export function moment() {
  return timestamp({ withTimezone: true, precision: 3 });
}

export const bytea = customType<{ data: Buffer }>({ dataType: () => "bytea" });

export const tsvector = customType<{ data: string }>({ dataType: () => "tsvector" });
