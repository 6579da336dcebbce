// `npm test`, and the long runs. Plain JavaScript with no dependencies, because on a bare clone nothing is installed yet.
import { spawnSync } from "node:child_process";
import { ensureInstalled, ROOT } from "../src/cli/launcher/install.js";
import { ensureChromium } from "./support/chromium.js";
import { ensureProxies } from "./support/programs.js";

// npm puts node_modules/.bin first on the PATH, so each of these runs on the pinned Node.
const CHECKS = [
  ["biome", "ci", "--error-on-warnings"],
  ["node", "src/cli/launcher/parley.js", "build"],
  ["tsc"],
  ["knip"],
  ["vitest", "run"],
  ["playwright", "test"],
];

/** A long run is a mode of vitest.config.js, unless it has to do without the shared set-up. */
function vitestFor(longRun) {
  const own = longRun === "try-package" && ["--config", "tests/package/vitest.config.js"];
  return ["vitest", "run", ...(own || ["--mode", longRun])];
}

ensureInstalled();
const longRun = process.argv[2];
if (!longRun) {
  await ensureChromium();
  ensureProxies();
}
for (const [program, ...args] of longRun ? [vitestFor(longRun)] : CHECKS) {
  process.stdout.write(`\n> ${program} ${args.join(" ")}\n`);
  const { status } = spawnSync(program, args, { cwd: ROOT, stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}
