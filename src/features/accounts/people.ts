import "server-only";
import { and, asc, eq, inArray, isNull, or, sql } from "drizzle-orm";
import { db, type Transaction } from "@/platform/database";
import { notFound, refuse } from "@/platform/errors";
import { settings } from "@/platform/settings";
import { isStandingAdmin, type Role, roleOf } from "./admission";
import { apiTokens, sessions, type User, users } from "./tables";
import { lockUser } from "./users";

/** A user as an admin sees them. */
export interface Person {
  id: string;
  name: string;
  githubLogin: string | null;
  role: Role;
  /** Why nobody can change their role here. */
  fixedAs: "owner" | "listed" | null;
  /** The settings let them in, so they can come back after being removed. */
  isListed: boolean;
  createdAt: string;
}

const ORDER: Role[] = ["waiting", "admin", "member", "suspended"];

function isListed(user: User): boolean {
  return roleOf({ ...user, grantedRole: null, suspendedAt: null }, settings()) !== "waiting";
}

export async function readPeople(): Promise<Person[]> {
  const lists = settings();
  const all = await db().select().from(users).orderBy(asc(users.createdAt));
  return all
    .map(
      (user): Person => ({
        id: user.id,
        name: user.name ?? "Owner",
        githubLogin: user.githubLogin,
        role: roleOf(user, lists),
        fixedAs: user.isOwner ? "owner" : isStandingAdmin(user, lists) ? "listed" : null,
        isListed: isListed(user),
        createdAt: user.createdAt.toISOString(),
      }),
    )
    .sort((a, b) => ORDER.indexOf(a.role) - ORDER.indexOf(b.role));
}

/** Those who wait and have never been in. */
export async function countNewcomers(): Promise<number> {
  const unseen = await db()
    .select()
    .from(users)
    .where(and(isNull(users.welcomedAt), isNull(users.suspendedAt)));
  return unseen.filter((user) => roleOf(user, settings()) === "waiting").length;
}

/** Gives someone a role. Suspending also ends their sessions and revokes their tokens. */
export function giveRole(id: string, role: Exclude<Role, "waiting">): Promise<User> {
  return db().transaction(async (tx) => {
    const user = await lockPerson(tx, id);
    if (isStandingAdmin(user, settings())) {
      throw refuse(
        "read_only",
        user.isOwner
          ? "The owner is always an admin."
          : "This admin is named in ADMIN_USERS. Take the name out of that setting first.",
      );
    }
    if (role !== "admin") await requireAnotherAdmin(tx, user);
    await tx
      .update(users)
      .set(
        role === "suspended"
          ? { grantedRole: null, suspendedAt: sql`now()` }
          : // A member by the settings stays one only for as long as those say so.
            { grantedRole: role === "member" && isListed(user) ? null : role, suspendedAt: null },
      )
      .where(eq(users.id, id));
    if (role === "suspended") {
      await tx.delete(sessions).where(eq(sessions.userId, id));
      await tx.delete(apiTokens).where(eq(apiTokens.userId, id));
    }
    return user;
  });
}

/** The first step of deleting one's own account. A standing admin can always come back as one. */
export async function stepDown(user: User): Promise<void> {
  if (user.grantedRole === "admin" && !isStandingAdmin(user, settings()))
    await giveRole(user.id, "member");
}

// One change of role at a time, so that two admins cannot each remove the other.
async function lockPerson(tx: Transaction, id: string): Promise<User> {
  await tx.execute(sql`select pg_advisory_xact_lock(hashtextextended('roles', 0))`);
  await lockUser(tx, { id });
  const [user] = await tx.select().from(users).where(eq(users.id, id));
  if (!user) throw notFound("person");
  return user;
}

async function requireAnotherAdmin(tx: Transaction, user: User): Promise<void> {
  if (roleOf(user, settings()) !== "admin") return;
  const admins = await tx.$count(
    users,
    or(
      eq(users.isOwner, true),
      eq(users.grantedRole, "admin"),
      inArray(users.listedAs, settings().ADMIN_USERS),
    ),
  );
  if (admins < 2)
    throw refuse("last_admin", "This is the only admin. Make someone else an admin first.");
}
