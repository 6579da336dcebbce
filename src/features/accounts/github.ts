import "server-only";
import GitHub from "next-auth/providers/github";
import { z } from "zod";
import { log } from "@/platform/log";
import { settings } from "@/platform/settings";
import { oneLine } from "@/platform/text";
import { githubApiUrl } from "./github-address";

const TIMEOUT_MS = 10_000;

export const githubProfile = z.object({
  id: z.number(),
  login: z.string(),
  name: z.string().nullish(),
  /** Only ever an address that GitHub has verified. */
  email: z.string().nullish(),
});

const emails = z.array(
  z.object({ email: z.string(), primary: z.boolean(), verified: z.boolean() }),
);
const membership = z.object({ state: z.string() });

export function githubProvider() {
  const { AUTH_GITHUB_ID, AUTH_GITHUB_SECRET, AUTH_GITHUB_ENTERPRISE_URL, ALLOWED_ORGS } =
    settings();
  const scope = `read:user user:email${ALLOWED_ORGS.length > 0 ? " read:org" : ""}`;
  return GitHub({
    clientId: AUTH_GITHUB_ID,
    clientSecret: AUTH_GITHUB_SECRET,
    ...(AUTH_GITHUB_ENTERPRISE_URL && { enterprise: { baseUrl: AUTH_GITHUB_ENTERPRISE_URL } }),
    authorization: { params: { scope } },
    // Older Enterprise Servers ignore PKCE, and `state` is then the only guard.
    checks: ["pkce", "state"],
    // The stock request takes unverified addresses, and throws for a user who has none.
    userinfo: {
      url: `${githubApiUrl()}/user`,
      request: ({ tokens }: { tokens: { access_token: string } }) =>
        readProfile(tokens.access_token),
    },
    profile: ({ id, login, name, email }) => ({
      id: String(id),
      name: oneLine(name ?? "") || login,
      email,
    }),
    account: () => ({}),
  });
}

function askGithub(path: string, token: string): Promise<Response> {
  return fetch(`${githubApiUrl()}${path}`, {
    headers: { Authorization: `Bearer ${token}`, "User-Agent": "Parley" },
    signal: AbortSignal.timeout(TIMEOUT_MS),
  });
}

async function readProfile(token: string): Promise<z.output<typeof githubProfile>> {
  const profile = githubProfile.parse(await (await askGithub("/user", token)).json());
  return { ...profile, email: await findVerifiedEmail(token, profile.email ?? undefined) };
}

async function findVerifiedEmail(token: string, shown?: string): Promise<string | undefined> {
  const response = await askGithub("/user/emails", token);
  const listed = response.ok ? emails.parse(await response.json()) : [];
  // GitHub lets only a verified address be the public one, but an Enterprise Server may not.
  if (shown && listed.every(({ email, verified }) => verified || email !== shown)) return shown;
  const verified = listed.filter((entry) => entry.verified);
  return (verified.find((entry) => entry.primary) ?? verified[0])?.email;
}

/** `undefined` when GitHub could not say, which must not lock a member out. */
export async function isOrgMember(org: string, token: string): Promise<boolean | undefined> {
  try {
    const response = await askGithub(`/user/memberships/orgs/${org}`, token);
    if (response.ok) return membership.parse(await response.json()).state === "active";
    if (response.status === 403) {
      log().warn({ org }, "GitHub hides the membership; an owner must approve the OAuth app");
    }
    return response.status === 403 || response.status === 404 ? false : undefined;
  } catch (error) {
    log().warn({ error, org }, "cannot check a membership");
    return undefined;
  }
}
