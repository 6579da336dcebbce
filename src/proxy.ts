import { type NextRequest, NextResponse } from "next/server";
import { githubUrl, isGithubConfigured } from "@/features/accounts/github-address";
import { contentSecurityPolicy } from "@/platform/content-security-policy";
import { PAGE_PATH_HEADER } from "@/platform/page-path";
import { settings } from "@/platform/settings";

export function proxy(request: NextRequest): NextResponse {
  const publicUrl = new URL(settings().AUTH_URL);
  const policy = contentSecurityPolicy({
    nonce: btoa(crypto.randomUUID()),
    signInOrigin: isGithubConfigured() ? new URL(githubUrl()).origin : undefined,
    development: process.env.NODE_ENV === "development",
  });

  const headers = new Headers(request.headers);
  headers.set("Content-Security-Policy", policy);
  const page = new URL(request.url);
  page.searchParams.delete("_rsc");
  headers.set(PAGE_PATH_HEADER, page.pathname + page.search);
  // Next refuses a Server Action whose origin is not the host, which a reverse proxy may have changed.
  if (headers.get("origin") === publicUrl.origin) headers.set("x-forwarded-host", publicUrl.host);

  const response = NextResponse.next({ request: { headers } });
  response.headers.set("Content-Security-Policy", policy);
  if (publicUrl.protocol === "https:") {
    response.headers.set("Strict-Transport-Security", "max-age=31536000");
  }
  return response;
}

// Pages only: a route that passes through here has its body buffered, and cut at 10 MB.
export const config = { matcher: "/((?!api/|_next/static/).*)" };
