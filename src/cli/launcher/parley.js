#!/usr/bin/env node
// This folder is plain JavaScript with no dependencies: it runs on Node 20, before anything is
// installed, and gets far enough to hand over to src/cli/main.ts on a Node that can run it.
import { spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { restartWithSmallHeap } from "./heap.js";
import { ensureInstalled, ROOT } from "./install.js";
import { stopWithParent } from "./stop-with-parent.js";

const OLDEST_NODE = 22;

restartWithSmallHeap();
stopWithParent();
ensureInstalled();

if (Number.parseInt(process.versions.node, 10) >= OLDEST_NODE) {
  const { compile } = await import("./compile.js");
  await import(await compile());
} else {
  runOnPinnedNode();
}

function runOnPinnedNode() {
  const node = join(ROOT, "node_modules/node/bin/node");
  if (!existsSync(node)) {
    process.stderr.write(
      `Parley could not install its own Node here. Run it with Node ${OLDEST_NODE} or newer.\n`,
    );
    process.exit(1);
  }
  const child = spawn(node, process.argv.slice(1), { stdio: "inherit" });
  for (const signal of /** @type {const} */ (["SIGINT", "SIGTERM", "SIGHUP"])) {
    process.on(signal, () => child.kill(signal));
  }
  child.on("exit", (code) => process.exit(code ?? 1));
}
