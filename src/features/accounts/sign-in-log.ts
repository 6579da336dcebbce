import "server-only";
import { log } from "@/platform/log";

const MENDS = new Map([
  ["incorrect_client_credentials", "Check AUTH_GITHUB_ID and AUTH_GITHUB_SECRET."],
  [
    "redirect_uri_mismatch",
    "Give the OAuth app the callback URL AUTH_URL/api/auth/callback/github.",
  ],
  ["InvalidCheck", "The sign-in took too long, or began at another address than AUTH_URL."],
  ["ECONNREFUSED", "GitHub cannot be reached. Check the network and AUTH_GITHUB_ENTERPRISE_URL."],
  ["ENOTFOUND", "GitHub cannot be reached. Check the network and AUTH_GITHUB_ENTERPRISE_URL."],
]);

/** The page has told the user, and the operator has nothing to mend. */
const EVERYDAY = ["Verification", "AccessDenied", "access_denied"];

/** Logs why Auth.js failed, by its codes alone: its messages may quote tokens. */
export function logSignInError(error: unknown): void {
  const codes = codesIn(error, 0);
  if (codes.some((code) => EVERYDAY.includes(code))) return;
  const mend = codes.map((code) => MENDS.get(code)).find(Boolean);
  log().warn({ codes, mend, error: mend ? undefined : error }, "sign-in failed");
}

// Auth.js and its OAuth client each wrap what went wrong, in a field of their own.
function codesIn(value: unknown, depth: number): string[] {
  if (typeof value !== "object" || value === null || depth > 6) return [];
  const { type, code, error, cause, err, body }: Record<string, unknown> = Object(value);
  return [
    ...[type, code, error].flatMap((each) =>
      typeof each === "string" && /^\w{1,40}$/.test(each) ? each : [],
    ),
    ...[cause, err, body].flatMap((inner) => codesIn(inner, depth + 1)),
  ];
}
