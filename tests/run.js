// `npm test` and `npm run chaos`. Plain JavaScript with no dependencies, because on a bare clone nothing is installed yet.
import { spawnSync } from "node:child_process";
import { ensureInstalled, ROOT } from "../src/cli/launcher/install.js";
import { ensureChromium } from "./support/chromium.js";
import { ensureProxies } from "./support/programs.js";

// npm puts node_modules/.bin first on the PATH, so each of these runs on the pinned Node.
const CHAOS = [["vitest", "run", "--mode", "chaos"]];
const CHECKS = [
  ["biome", "ci", "--error-on-warnings"],
  ["node", "src/cli/launcher/parley.js", "build"],
  ["tsc"],
  ["knip"],
  ["vitest", "run"],
  ["playwright", "test"],
];

ensureInstalled();
const isChaos = process.argv[2] === "chaos";
if (!isChaos) {
  await ensureChromium();
  ensureProxies();
}
for (const [program, ...args] of isChaos ? CHAOS : CHECKS) {
  process.stdout.write(`\n> ${program} ${args.join(" ")}\n`);
  const { status } = spawnSync(program, args, { cwd: ROOT, stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}
