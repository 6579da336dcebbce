import { integer, pgTable } from "drizzle-orm/pg-core";
import { ownerColumn } from "@/features/accounts/tables";
import { moment } from "@/platform/columns";

/** How many messages each user has sent in their current minute. */
export const sendWindows = pgTable("send_windows", {
  userId: ownerColumn().primaryKey(),
  sent: integer().notNull(),
  endsAt: moment().notNull(),
});
