// `npm run bench`. Plain JavaScript with no dependencies, because on a bare clone nothing is installed yet.
import { spawnSync } from "node:child_process";
import { ensureInstalled, ROOT } from "../src/cli/launcher/install.js";
import { ensureChromium } from "../tests/support/chromium.js";

ensureInstalled();
await ensureChromium();
const flags = ["--experimental-transform-types", "--no-warnings", "--import=./bench/resolve.js"];
// npm puts node_modules/.bin first on the PATH, so this is the pinned Node.
const { status } = spawnSync("node", [...flags, "bench/run.ts", ...process.argv.slice(2)], {
  cwd: ROOT,
  stdio: "inherit",
});
process.exit(status ?? 1);
