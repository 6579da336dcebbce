import "server-only";
import { and, eq, ne, sql } from "drizzle-orm";
import { db, type Transaction } from "@/platform/database";
import { prepared, raw, type Slots } from "@/platform/prepared";
import { settings } from "@/platform/settings";
import { nameToListUnder } from "./admission";
import { isOrgMember } from "./github";
import { accounts, type User, users } from "./tables";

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

export async function findGithubId(user: User): Promise<string | undefined> {
  const [account] = await db().select().from(accounts).where(eq(accounts.userId, user.id));
  return account?.providerAccountId;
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

/** With their sessions, and all else that they own. */
export async function removeUser(user: User): Promise<void> {
  await db().delete(users).where(eq(users.id, user.id));
}

interface GithubSignIn {
  login: string;
  name: string;
  email: string | null;
  token: string;
}

/** Keeps what GitHub says of a user now: admission is decided from it until their next sign-in. */
export async function recordGithubSignIn(
  user: User,
  { login, name, email, token }: GithubSignIn,
): Promise<void> {
  const { ALLOWED_ORGS } = settings();
  const answers = await Promise.all(ALLOWED_ORGS.map((org) => isOrgMember(org, token)));
  const githubOrgs = ALLOWED_ORGS.filter(
    (org, index) => answers[index] ?? user.githubOrgs.includes(org),
  );

  const wanted = login.toLowerCase();
  const otherHolder = and(eq(users.listedAs, wanted), ne(users.id, user.id));
  await db().transaction(async (tx) => {
    const heldByAnother = (await tx.$count(users, otherHolder)) > 0;
    const listedAs = nameToListUnder(
      { login: wanted, current: user.listedAs, heldByAnother },
      settings(),
    );
    if (listedAs === wanted) await tx.update(users).set({ listedAs: null }).where(otherHolder);
    await tx
      .update(users)
      .set({
        name,
        email,
        emailVerified: email ? new Date() : null,
        githubLogin: login,
        listedAs,
        githubOrgs,
      })
      .where(eq(users.id, user.id));
  });
}

/** Takes back everyone's "Always allow" for the tools whose names begin so. */
export async function askEveryoneAgain(prefix: string): Promise<void> {
  const others = sql`array(select name from unnest(${users.allowedTools}) name where not starts_with(name, ${prefix}))`;
  await db()
    .update(users)
    .set({ allowedTools: others })
    .where(sql`${users.allowedTools} <> ${others}`);
}
