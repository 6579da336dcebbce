import "server-only";
import { and, eq, getTableColumns, gt, sql } from "drizzle-orm";
import { cookies, headers } from "next/headers";
import { notFound, redirect } from "next/navigation";
import { cache } from "react";
import { db } from "@/platform/database";
import { type Refusal, refuse } from "@/platform/errors";
import { PAGE_PATH_HEADER } from "@/platform/page-path";
import { prepared, type Slots } from "@/platform/prepared";
import { settings } from "@/platform/settings";
import { roleOf } from "./admission";
import { findTokenUser } from "./api-tokens";
import { welcome } from "./mail";
import { signInPath } from "./sign-in-path";
import { sessions, type User, users } from "./tables";

export function authCookieName(name: "session-token" | "callback-url"): string {
  return `${settings().AUTH_URL.startsWith("https:") ? "__Secure-" : ""}authjs.${name}`;
}

const userOfSession = prepared(({ token }: Slots<{ token: string }>) =>
  db()
    .select(getTableColumns(users))
    .from(sessions)
    .innerJoin(users, eq(users.id, sessions.userId))
    .where(and(eq(sessions.sessionToken, token), gt(sessions.expires, sql`now()`))),
);

/**
 * The user of this request's Auth.js session, admitted or not. It is read here and not through
 * `auth()`, which reports a database that is away as "signed out".
 */
export const findSignedInUser = cache(async (): Promise<User | undefined> => {
  const token = (await cookies()).get(authCookieName("session-token"))?.value;
  if (!token || !/^[\w-]+$/.test(token)) return undefined;
  const [user] = await userOfSession({ token });
  return user;
});

export function isAdmitted(user: User): boolean {
  return ["admin", "member"].includes(roleOf(user, settings()));
}

export function suspended(): Refusal {
  return refuse("suspended", "An admin has suspended your account.");
}

/** For operations: the admitted user, or a refusal. */
export async function requireUser(apiToken?: string): Promise<User> {
  const user = await (apiToken ? findTokenUser(apiToken) : findSignedInUser());
  if (!user) {
    throw refuse(
      "unauthenticated",
      apiToken
        ? "This API token is not valid, or has been revoked."
        : "You are signed out. Sign in to go on.",
      { headers: { "WWW-Authenticate": "Bearer" } },
    );
  }
  if (!isAdmitted(user)) {
    throw user.suspendedAt
      ? suspended()
      : refuse("not_admitted", "Your account is waiting to be admitted.");
  }
  if (!user.welcomedAt) await welcome(user);
  return user;
}

export async function requireAdmin(apiToken?: string): Promise<User> {
  const user = await requireUser(apiToken);
  if (roleOf(user, settings()) !== "admin") throw refuse("not_admin", "Only an admin can do this.");
  return user;
}

/** For pages: the admitted user, or a redirect that leads back to this page. */
export async function requirePageUser(): Promise<User> {
  const user = await findSignedInUser();
  if (!user) redirect(signInPath((await headers()).get(PAGE_PATH_HEADER) ?? "/"));
  if (!isAdmitted(user)) redirect("/waiting");
  if (!user.welcomedAt) await welcome(user);
  return user;
}

export async function requirePageAdmin(): Promise<User> {
  const user = await requirePageUser();
  return roleOf(user, settings()) === "admin" ? user : notFound();
}
