#!/usr/bin/env node
// This folder is plain JavaScript with no dependencies: it runs on Node 20, before anything is
// installed, and gets far enough to hand over to src/cli/main.ts on a Node that can run it.
import { restartWithSmallHeap } from "./heap.js";
import { ensureInstalled, IS_CHECKOUT } from "./install.js";
import { isNodeTooOld, runOnPinnedNode } from "./pinned-node.js";
import { stopWithParent } from "./stop-with-parent.js";

restartWithSmallHeap();
stopWithParent();
if (IS_CHECKOUT) ensureInstalled();

if (isNodeTooOld()) {
  runOnPinnedNode();
} else {
  if (IS_CHECKOUT) await (await import("./compile.js")).compile();
  await import(new URL("../../../dist/parley.js", import.meta.url).href);
}
