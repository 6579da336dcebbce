import { defineConfig } from "@playwright/test";
import { findChromium } from "./tests/support/chromium.js";

/** A page lives for seconds, too few to earn back more processes, optimised code or early collections. */
const SHORT_LIFE_FLAGS = [
  "--process-per-site",
  "--in-process-gpu",
  "--enable-features=NetworkServiceInProcess2,CDPScreenshotNewSurface",
  "--js-flags=--no-opt --no-maglev --single-threaded-gc --no-memory-reducer --no-flush-bytecode --min-semi-space-size=32 --initial-old-space-size=128",
];

export default defineConfig({
  testDir: "tests/browser",
  tsconfig: "tsconfig.json",
  globalSetup: "./tests/support/global-setup.ts",
  forbidOnly: true,
  workers: 3,
  fullyParallel: true,
  timeout: 60_000,
  expect: { timeout: 15_000 },
  reporter: "list",
  use: {
    viewport: { width: 1280, height: 800 },
    actionTimeout: 20_000,
    screenshot: "only-on-failure",
    // Without a graphics card each frame is dear. The phone's tests and the keyboard's keep their motion.
    reducedMotion: "reduce",
    launchOptions: {
      executablePath: findChromium(),
      args: SHORT_LIFE_FLAGS,
      // Not `timezoneId`, which one tab takes along when it closes, from all that share its process.
      env: { ...process.env, TZ: "Europe/Lisbon" },
    },
  },
});
