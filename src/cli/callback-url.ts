import { settings } from "@/platform/settings";

/** What the GitHub OAuth app must have as its authorization callback URL. */
export function callbackUrl(): string {
  return `${settings().AUTH_URL}/api/auth/callback/github`;
}
