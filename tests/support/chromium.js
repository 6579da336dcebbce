import { execFileSync, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

const NAMES = ["google-chrome", "google-chrome-stable", "chromium", "chromium-browser", "chrome"];
const MAC_APPS = ["Google Chrome", "Chromium"].map(
  (name) => `/Applications/${name}.app/Contents/MacOS/${name}`,
);

export function findProgram(names, elsewhere = []) {
  const folders = [...process.env.PATH.split(delimiter), "/usr/sbin"];
  const candidates = names.flatMap((name) => folders.map((folder) => join(folder, name)));
  // Running it weeds out Ubuntu's placeholder for a snap that is not installed.
  return [...elsewhere, ...candidates].find(
    (path) => path && existsSync(path) && spawnSync(path, ["--version"]).status === 0,
  );
}

/** The Chrome or Chromium of this machine. Without one, Playwright uses its own download. */
export function findChromium() {
  return findProgram(NAMES, [process.env.CHROME_PATH, ...MAC_APPS]);
}

/** Installs Debian packages if this user can do so without being asked for a password. */
export function tryAptInstall(packages) {
  const apt = process.getuid?.() === 0 ? ["apt-get"] : ["sudo", "-n", "apt-get"];
  const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
  const run = (...args) =>
    spawnSync(apt[0], [...apt.slice(1), "-qq", ...args], { env }).status === 0;
  run("update");
  return run("install", "-y", "--no-install-recommends", ...packages);
}

export async function ensureChromium() {
  const { chromium } = await import("@playwright/test");
  if (findChromium() || existsSync(chromium.executablePath())) return;
  process.stdout.write("Installing Chromium…\n");
  if (tryAptInstall(["chromium"]) && findChromium()) return;
  execFileSync("playwright", ["install", "chromium"], { stdio: "inherit" });
}
