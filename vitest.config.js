import { join } from "node:path";
import { defineConfig } from "vitest/config";

/** Each takes minutes, so it has an npm script of its own. */
const LONG_RUNS = { chaos: "tests/chaos/run.ts", "large-import": "tests/transfer/large-import.ts" };

export default defineConfig(({ mode }) => ({
  resolve: {
    alias: {
      "@": join(import.meta.dirname, "src"),
      "server-only": join(import.meta.dirname, "node_modules/server-only/empty.js"),
    },
  },
  test: {
    include: [LONG_RUNS[mode] ?? "tests/**/*.test.{ts,tsx}"],
    globalSetup: "tests/support/global-setup.ts",
    // The tests mostly wait for other processes.
    maxWorkers: 4,
    maxConcurrency: 3,
    // So that a worker's files can share a site.
    isolate: false,
    // A worker is too short-lived to earn back the help of V8's other threads.
    execArgv: ["--single-threaded-gc", "--no-maglev", "--no-memory-reducer"],
    testTimeout: 90_000,
    hookTimeout: 60_000,
    expect: { requireAssertions: true, poll: { timeout: 15_000, interval: 100 } },
  },
}));
