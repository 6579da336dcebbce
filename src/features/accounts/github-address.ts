import "server-only";
import { settings } from "@/platform/settings";

export function isGithubConfigured(): boolean {
  return settings().AUTH_GITHUB_ID !== undefined;
}

export function githubUrl(): string {
  return settings().AUTH_GITHUB_ENTERPRISE_URL ?? "https://github.com";
}

export function githubApiUrl(): string {
  const enterprise = settings().AUTH_GITHUB_ENTERPRISE_URL;
  return enterprise ? `${enterprise}/api/v3` : "https://api.github.com";
}
