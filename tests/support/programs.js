import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

export function findProgram(names, elsewhere = []) {
  const folders = [...process.env.PATH.split(delimiter), "/usr/sbin"];
  const candidates = names.flatMap((name) => folders.map((folder) => join(folder, name)));
  // Running it weeds out Ubuntu's placeholder for a snap that is not installed.
  const runs = (path) =>
    spawnSync(path, [path.endsWith("nginx") ? "-v" : "--version"]).status === 0;
  return [...elsewhere, ...candidates].find((path) => path && existsSync(path) && runs(path));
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

/** Only in CI, because on someone's own machine these packages would also start as services. */
export function ensureProxies() {
  const missing = ["nginx", "pgbouncer"].filter((name) => !findProgram([name]));
  if (!process.env.CI || missing.length === 0) return;
  process.stdout.write(`Installing ${missing.join(" and ")}…\n`);
  tryAptInstall(missing);
}
