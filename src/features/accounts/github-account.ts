import "server-only";
import { and, eq, ne } from "drizzle-orm";
import { db } from "@/platform/database";
import { settings } from "@/platform/settings";
import { nameToListUnder } from "./admission";
import { isOrgMember } from "./github";
import { accounts, type User, users } from "./tables";

export async function findGithubId(user: User): Promise<string | undefined> {
  const [account] = await db().select().from(accounts).where(eq(accounts.userId, user.id));
  return account?.providerAccountId;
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
