import { defineConfig } from "@playwright/test";
import { findChromium } from "./tests/support/chromium.js";
import { SHORT_LIFE_CHROMIUM, SHORT_LIFE_V8 } from "./tests/support/short-life";

// The workers inherit these.
process.execArgv.push(...SHORT_LIFE_V8);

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
      args: SHORT_LIFE_CHROMIUM,
      // Not `timezoneId`, which one tab takes along when it closes, from all that share its process.
      env: { ...process.env, TZ: "Europe/Lisbon" },
    },
  },
});
