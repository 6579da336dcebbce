// `npm test`, and the long runs. Plain JavaScript with no dependencies, because on a bare clone nothing is installed yet.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { ensureInstalled, ROOT } from "../src/cli/launcher/install.js";
import { ensureChromium } from "./support/chromium.js";
import { ensureProxies } from "./support/programs.js";

// npm puts node_modules/.bin first on the PATH, so each of these runs on the pinned Node.
// The commands of one stage run side by side.
const STAGES = [
  ["biome ci --error-on-warnings", "node src/cli/launcher/parley.js build"],
  ["tsc", "knip"],
  ["vitest run"],
  ["playwright test"],
];

async function passes(command) {
  process.stdout.write(`\n> ${command}\n`);
  const [program, ...args] = command.split(" ");
  const [status] = await once(spawn(program, args, { cwd: ROOT, stdio: "inherit" }), "close");
  return status === 0;
}

/** A long run is a mode of vitest.config.js, unless it has to do without the shared set-up. */
function vitestFor(longRun) {
  const own = longRun === "try-package" && "--config tests/package/vitest.config.js";
  return `vitest run ${own || `--mode ${longRun}`}`;
}

ensureInstalled();
const longRun = process.argv[2];
if (!longRun) {
  await ensureChromium();
  ensureProxies();
}
for (const stage of longRun ? [[vitestFor(longRun)]] : STAGES)
  if ((await Promise.all(stage.map(passes))).includes(false)) process.exit(1);
