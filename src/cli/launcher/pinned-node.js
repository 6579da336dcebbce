import { spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";

const OLDEST_NODE = 24;

export function isNodeTooOld() {
  return Number.parseInt(process.versions.node, 10) < OLDEST_NODE;
}

// npm may have put it inside this package or beside it.
function findPinnedNode() {
  const folders = createRequire(import.meta.url).resolve.paths("node") ?? [];
  return folders.map((folder) => join(folder, "node/bin/node")).find(existsSync);
}

/** Runs this same command on the Node that Parley depends on, and exits as that does. */
export function runOnPinnedNode() {
  const node = findPinnedNode();
  if (!node) {
    process.stderr.write(
      `Parley's own Node was not installed. Install Parley again with install scripts allowed, or run it with Node ${OLDEST_NODE} or newer.\n`,
    );
    process.exit(1);
  }
  const child = spawn(node, process.argv.slice(1), {
    stdio: "inherit",
    env: { ...process.env, PARLEY_LAUNCHER_PID: String(process.pid) },
  });
  for (const signal of /** @type {const} */ (["SIGINT", "SIGTERM", "SIGHUP"])) {
    process.on(signal, () => child.kill(signal));
  }
  child.on("exit", (code) => process.exit(code ?? 1));
}
