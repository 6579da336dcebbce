import { timestamp } from "drizzle-orm/pg-core";

/** A moment in time, to the millisecond, so that it survives a round trip through `Date`. */
export function moment() {
  return timestamp({ withTimezone: true, precision: 3 });
}
