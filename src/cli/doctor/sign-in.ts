import { z } from "zod";
import { callbackUrl } from "@/cli/callback-url";
import { githubUrl, isGithubConfigured } from "@/features/accounts/github-address";
import { codeOf } from "@/platform/causes";
import { settings } from "@/platform/settings";
import { type Finding, note, ok, problem } from "./finding";

const TIMEOUT_MS = 10_000;
const SHORTEST_SECRET = 32;
const LOOPBACK = /^(localhost|127\.[\d.]+|\[?::1\]?)$/;

export async function checkSignIn(): Promise<Finding[]> {
  const callback = ok(`GitHub callback URL: ${callbackUrl()}`);
  if (!isGithubConfigured()) {
    const mend = "Set AUTH_GITHUB_ID and AUTH_GITHUB_SECRET to let others in.";
    return [
      callback,
      ...checkAddress(),
      ...checkSecret(),
      note(`Only the owner can sign in. ${mend}`),
    ];
  }
  const findings = [callback, ...checkAddress(), ...checkSecret(), await checkOAuthApp()];
  if (settings().ADMIN_USERS.length === 0) {
    findings.push(
      note("ADMIN_USERS is empty. Put your login there, or use `parley sign-in-link`."),
    );
  }
  return findings;
}

function checkSecret(): Finding[] {
  const { AUTH_SECRET } = settings();
  if (!AUTH_SECRET || AUTH_SECRET.length >= SHORTEST_SECRET) return [];
  return [
    note(
      `AUTH_SECRET guards the stored keys, and is under ${SHORTEST_SECRET} characters. \`openssl rand -base64 32\` makes a good one; keys must then be entered again.`,
    ),
  ];
}

function checkAddress(): Finding[] {
  const { AUTH_URL, HOST } = settings();
  const { protocol, hostname } = new URL(AUTH_URL);
  if (!LOOPBACK.test(hostname)) {
    if (protocol === "https:") return [];
    return [note("AUTH_URL is plain HTTP, so sessions travel unencrypted. Put TLS in front.")];
  }
  if (LOOPBACK.test(HOST)) return [];
  return [
    note(`Sign-in leads to ${AUTH_URL}. For other machines, set AUTH_URL to what they open.`),
  ];
}

/** Offers GitHub a code that it never gave out. What it objects to tells whether it knows the app. */
async function checkOAuthApp(): Promise<Finding> {
  const { AUTH_GITHUB_ID, AUTH_GITHUB_SECRET } = settings();
  const mend = `Check this machine's connection${settings().AUTH_GITHUB_ENTERPRISE_URL ? " and AUTH_GITHUB_ENTERPRISE_URL" : ""}.`;
  let response: Response;
  try {
    response = await fetch(`${githubUrl()}/login/oauth/access_token`, {
      method: "POST",
      headers: {
        Accept: "application/json",
        Authorization: `Basic ${btoa(`${AUTH_GITHUB_ID}:${AUTH_GITHUB_SECRET}`)}`,
        "User-Agent": "Parley",
      },
      body: new URLSearchParams({ code: "parley-doctor", redirect_uri: callbackUrl() }),
      signal: AbortSignal.timeout(TIMEOUT_MS),
    });
  } catch (error) {
    return problem(`Cannot reach ${githubUrl()} (${codeOf(error) ?? "no answer"}). ${mend}`);
  }

  const answer = z.object({ error: z.string() }).safeParse(await response.json().catch(() => {}));
  const error = answer.data?.error;
  if (error === "bad_verification_code") return ok("GitHub accepts the client id and secret.");
  if (error === "redirect_uri_mismatch") {
    return problem("The OAuth app has another callback URL. Give it the one above.");
  }
  if (error === "incorrect_client_credentials" || (error && response.status === 404)) {
    return problem(
      "GitHub turns the client id or secret down. Copy AUTH_GITHUB_ID and AUTH_GITHUB_SECRET from the OAuth app again.",
    );
  }
  return problem(
    `${githubUrl()} does not answer as GitHub does (HTTP ${response.status}). ${mend}`,
  );
}
