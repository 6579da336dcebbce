import "server-only";
import { createHash, randomBytes } from "node:crypto";
import { eq, gt, lt } from "drizzle-orm";
import { db } from "@/platform/database";
import { settings } from "@/platform/settings";
import { isGithubConfigured } from "./github-address";
import { type User, users, verificationTokens } from "./tables";

// Whoever can read the server's terminal is the owner. To Auth.js this is sign-in by e-mail, with the
// terminal as the mailbox of an address that cannot exist.

export const TERMINAL_PROVIDER = "terminal";
export const OWNER_ADDRESS = "owner@parley.invalid";
export const LINK_SECONDS = 24 * 60 * 60;
const MAX_LINKS_PER_MINUTE = 10;

export async function findOwner(): Promise<User | undefined> {
  const [owner] = await db().select().from(users).where(eq(users.isOwner, true));
  return owner;
}

/** With GitHub on, only while there is no other way to the owner's chats, or to being an admin. */
export async function ownerNeedsLink(): Promise<boolean> {
  if (!isGithubConfigured()) return true;
  const owner = await findOwner();
  return owner ? owner.githubLogin === null : settings().ADMIN_USERS.length === 0;
}

/** Anyone can ask for a link to be printed, so asking must not flood the terminal or the table. */
export async function mayPrintAnotherLink(): Promise<boolean> {
  if (isGithubConfigured()) return false;
  await db().delete(verificationTokens).where(lt(verificationTokens.expires, new Date()));
  const lastMinute = gt(
    verificationTokens.expires,
    new Date(Date.now() + (LINK_SECONDS - 60) * 1000),
  );
  return (await db().$count(verificationTokens, lastMinute)) < MAX_LINKS_PER_MINUTE;
}

/** The link that Auth.js would make, for the command, which has no request to give it. */
export async function createOwnerLink(): Promise<string> {
  const { AUTH_URL, AUTH_SECRET } = settings();
  const token = randomBytes(24).toString("hex");
  await db()
    .insert(verificationTokens)
    .values({
      identifier: OWNER_ADDRESS,
      token: createHash("sha256").update(`${token}${AUTH_SECRET}`).digest("hex"),
      expires: new Date(Date.now() + LINK_SECONDS * 1000),
    });
  const query = new URLSearchParams({ token, email: OWNER_ADDRESS });
  return `${AUTH_URL}/api/auth/callback/${TERMINAL_PROVIDER}?${query}`;
}
