import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../../..", import.meta.url));

/** An installed package has no source. It comes built, and nothing is ever written to its folder. */
export const IS_CHECKOUT = existsSync(join(ROOT, "src/cli/main.ts"));

/**
 * @param {string} lockFile
 * @returns {Record<string, { version: string, optional?: boolean }>}
 */
function packagesIn(lockFile) {
  const path = join(ROOT, lockFile);
  return existsSync(path) ? JSON.parse(readFileSync(path, "utf8")).packages : {};
}

// npm writes its record of node_modules last, so an install that was cut short counts as none.
function isInstalled() {
  const installed = packagesIn("node_modules/.package-lock.json");
  return Object.entries(packagesIn("package-lock.json")).every(
    ([path, { version, optional }]) =>
      path === "" || installed[path]?.version === version || (optional && !installed[path]),
  );
}

/** Installs the locked packages unless exactly those are there. Exits if that fails. */
export function ensureInstalled() {
  if (isInstalled()) return;
  process.stderr.write("Installing packages (about a minute, once)…\n");
  const flags = ["--include=dev", "--include=optional", "--no-audit", "--no-fund"];
  const npm = spawnSync("npm", ["ci", ...flags, "--global=false", "--loglevel=error"], {
    cwd: ROOT,
    stdio: ["ignore", "ignore", "inherit"],
  });
  if (npm.status !== 0) {
    if (!npm.signal)
      process.stderr.write("`npm ci` failed. Mend what it reports, then try again.\n");
    process.exit(1);
  }
}
