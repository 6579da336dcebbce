import type { Settings } from "@/platform/settings-schema";
import type { User } from "./tables";

type Lists = Pick<Settings, "ADMIN_USERS" | "ALLOWED_USERS" | "ALLOWED_ORGS">;

export type Role = "admin" | "member" | "waiting" | "suspended";

/** Made an admin by whoever runs the server, which no other admin can undo. */
export function isStandingAdmin(user: Pick<User, "isOwner" | "listedAs">, lists: Lists): boolean {
  return user.isOwner || lists.ADMIN_USERS.includes(user.listedAs ?? "");
}

/** Worked out on every request, so that a change takes effect without a new sign-in. */
export function roleOf(
  user: Pick<User, "isOwner" | "listedAs" | "githubOrgs" | "grantedRole" | "suspendedAt">,
  lists: Lists,
): Role {
  if (isStandingAdmin(user, lists)) return "admin";
  if (user.suspendedAt) return "suspended";
  if (user.grantedRole) return user.grantedRole;
  const admitted =
    lists.ALLOWED_USERS.includes("*") ||
    isListed(user.listedAs, lists) ||
    user.githubOrgs.some((org) => lists.ALLOWED_ORGS.includes(org));
  return admitted ? "member" : "waiting";
}

function isListed(name: string | null, { ADMIN_USERS, ALLOWED_USERS }: Lists): boolean {
  return name !== null && (ADMIN_USERS.includes(name) || ALLOWED_USERS.includes(name));
}

interface Claim {
  login: string;
  /** The name that this user is listed under so far. */
  current: string | null;
  heldByAnother: boolean;
}

/**
 * The name that a user is listed under after signing in. A GitHub login can be renamed and then
 * taken by a stranger, so a listed name stays with the account that first signed in with it.
 */
export function nameToListUnder(
  { login, current, heldByAnother }: Claim,
  lists: Lists,
): string | null {
  if (isListed(login, lists)) return heldByAnother ? current : login;
  return isListed(current, lists) ? current : login;
}
