import type { NextConfig } from "next";
import { PREVIEW_HEADERS, PREVIEW_PATH } from "./src/features/documents/preview-page";

// Pages get their content security policy from src/proxy.ts, because its nonce differs per request.
const everywhere = [
  { key: "X-Content-Type-Options", value: "nosniff" },
  { key: "X-Robots-Tag", value: "noindex, nofollow" },
  { key: "X-Frame-Options", value: "DENY" },
  { key: "Referrer-Policy", value: "same-origin" },
  { key: "Cross-Origin-Opener-Policy", value: "same-origin" },
  { key: "Cross-Origin-Resource-Policy", value: "same-origin" },
  { key: "Permissions-Policy", value: "camera=(), geolocation=(), microphone=(self), payment=()" },
];

const api = [
  { key: "Content-Security-Policy", value: "default-src 'none'; frame-ancestors 'none'" },
];

const config: NextConfig = {
  agentRules: false,
  devIndicators: false,
  poweredByHeader: false,
  // Otherwise Next hands Auth.js an AUTH_URL on 127.0.0.1 as one on localhost.
  skipProxyUrlNormalize: true,
  // Loading every route at the start costs seconds, and memory for those that nobody calls.
  experimental: { preloadEntriesOnStart: false },
  // For a host that ships only the files that it sees imported.
  outputFileTracingIncludes: { "/api/**": ["./dist/programs/*.js"] },
  images: { unoptimized: true },
  // The command, the pages and the routes are bundled apart, and would each load a copy of these.
  serverExternalPackages: [
    "ai",
    "zod",
    "postgres",
    "undici",
    "nodemailer",
    "@ai-sdk/openai-compatible",
  ],
  // `npm test` checks types; a first start should not wait for it.
  typescript: { ignoreBuildErrors: true },
  turbopack: {
    root: import.meta.dirname,
    resolveAlias: { "@ai-sdk/gateway": { browser: "./src/platform/no-gateway.ts" } },
  },
  headers: async () => [
    { source: "/:path*", headers: everywhere },
    { source: "/api/:path*", headers: api },
    { source: PREVIEW_PATH, headers: PREVIEW_HEADERS },
  ],
};

export default config;
