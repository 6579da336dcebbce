import { join } from "node:path";
import { defineConfig } from "vitest/config";

export default defineConfig(({ mode }) => ({
  resolve: {
    alias: {
      "@": join(import.meta.dirname, "src"),
      "server-only": join(import.meta.dirname, "node_modules/server-only/empty.js"),
    },
  },
  test: {
    include: [mode === "chaos" ? "tests/chaos/run.ts" : "tests/**/*.test.{ts,tsx}"],
    globalSetup: "tests/support/global-setup.ts",
    // The tests mostly wait for other processes.
    maxWorkers: 3,
    maxConcurrency: 3,
    testTimeout: 90_000,
    hookTimeout: 60_000,
    expect: { requireAssertions: true, poll: { timeout: 15_000, interval: 20 } },
  },
}));
