import { defineConfig } from "@playwright/test";
import { findChromium } from "./tests/support/chromium.js";

export default defineConfig({
  testDir: "tests/browser",
  tsconfig: "tsconfig.json",
  globalSetup: "./tests/support/global-setup.ts",
  forbidOnly: true,
  workers: 2,
  timeout: 60_000,
  expect: { timeout: 15_000 },
  reporter: "list",
  use: {
    viewport: { width: 1280, height: 800 },
    timezoneId: "Europe/Lisbon",
    actionTimeout: 20_000,
    screenshot: "only-on-failure",
    launchOptions: { executablePath: findChromium() },
  },
});
