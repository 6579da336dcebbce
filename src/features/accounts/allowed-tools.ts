import "server-only";
import { eq, sql } from "drizzle-orm";
import { db } from "@/platform/database";
import { type User, users } from "./tables";

export async function allowTools(user: User, names: string[]): Promise<void> {
  await db()
    .update(users)
    .set({
      allowedTools: sql`array(select distinct unnest(${users.allowedTools} || ${sql.param(names)}::text[]) order by 1)`,
    })
    .where(eq(users.id, user.id));
}

export async function askFirstAgain(user: User, toolName: string): Promise<void> {
  await db()
    .update(users)
    .set({ allowedTools: sql`array_remove(${users.allowedTools}, ${toolName})` })
    .where(eq(users.id, user.id));
}

/** Takes back everyone's "Always allow" for the tools whose names begin so. */
export async function askEveryoneAgain(prefix: string): Promise<void> {
  const others = sql`array(select name from unnest(${users.allowedTools}) name where not starts_with(name, ${prefix}))`;
  await db()
    .update(users)
    .set({ allowedTools: others })
    .where(sql`${users.allowedTools} <> ${others}`);
}
