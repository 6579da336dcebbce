import "server-only";
import { eq, sql } from "drizzle-orm";
import { db, type Transaction } from "@/platform/database";
import { prepared, raw, type Slots } from "@/platform/prepared";
import { type User, type UserRef, users } from "./tables";

export async function findUser(id: string): Promise<User | undefined> {
  const [user] = await db().select().from(users).where(eq(users.id, id));
  return user;
}

const takeLock = prepared(({ id }: Slots<{ id: string }>) =>
  raw(sql`select
    set_config('idle_in_transaction_session_timeout', '5s', true),
    pg_advisory_xact_lock(hashtextextended(${id}, 0))`),
);

/**
 * Until the transaction ends, no other that calls this can act for the user, on any instance. The time
 * limit frees the lock if this process freezes while holding it.
 */
export async function lockUser(tx: Transaction, { id }: Pick<User, "id">): Promise<void> {
  await takeLock({ id }, tx);
}

export async function updatePreferences(
  user: User,
  preferences: Partial<
    Pick<User, "timeZone" | "model" | "instructions" | "enterSends" | "suggestsFollowUps">
  >,
): Promise<void> {
  if (Object.values(preferences).every((value) => value === undefined)) return;
  await db().update(users).set(preferences).where(eq(users.id, user.id));
}

/** With their sessions, and all else that they own. */
export async function removeUser(user: UserRef): Promise<void> {
  await db().delete(users).where(eq(users.id, user.id));
}
