import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { findProgram, tryAptInstall } from "./programs.js";

// The shell first: a whole browser draws a window's own toolbars for each test, which nearly doubles its time.
const NAMES = [
  "chromium-headless-shell",
  "google-chrome",
  "google-chrome-stable",
  "chromium",
  "chromium-browser",
  "chrome",
];
const MAC_APPS = ["Google Chrome", "Chromium"].map(
  (name) => `/Applications/${name}.app/Contents/MacOS/${name}`,
);

/** The Chrome or Chromium of this machine. Without one, Playwright uses its own download. */
export function findChromium() {
  return findProgram(NAMES, [process.env.CHROME_PATH, ...MAC_APPS]);
}

export async function ensureChromium() {
  if (findChromium()) return;
  const { chromium } = await import("@playwright/test");
  if (existsSync(chromium.executablePath())) return;
  process.stdout.write("Installing Chromium…\n");
  if (
    ["chromium-headless-shell", "chromium"].some((name) => tryAptInstall([name]) && findChromium())
  )
    return;
  execFileSync("playwright", ["install", "chromium"], { stdio: "inherit" });
}
