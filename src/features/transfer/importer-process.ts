// The program that import-queue.ts starts: `importer.js ID EPOCH`.
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { constants, setPriority, tmpdir } from "node:os";
import { join } from "node:path";
import { log } from "@/platform/log";
import { runImport } from "./run-import";

const [id = "", epoch = ""] = process.argv.slice(2);
const prefix = `parley-import-${id}-`;

setPriority(constants.priority.PRIORITY_BELOW_NORMAL);
// An earlier run that was killed outright had no chance to tidy up.
for (const name of readdirSync(tmpdir())) if (name.startsWith(prefix)) remove(join(tmpdir(), name));
const folder = mkdtempSync(join(tmpdir(), prefix));

function remove(path: string): void {
  rmSync(path, { recursive: true, force: true });
}

process.on("exit", () => remove(folder));
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => process.exit(1));
process.stdin.on("close", () => process.exit(1)).resume();

try {
  await runImport(id, Number(epoch), folder);
  process.exit(0);
} catch (error) {
  log().error({ error, importId: id }, "import stopped");
  process.exit(1);
}
