import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { bundled } from "./bundled.js";
import { ROOT } from "./install.js";
import { hashOf, sourceFiles } from "./source-hash.js";

const COMMAND = join(ROOT, "dist/parley.js");

/** Compiles the command, which runs outside Next, to dist/parley.js, unless that came from this very source. */
export async function compile() {
  const hash = hashOf(ROOT, ["package-lock.json", "tsconfig.json", ...sourceFiles(ROOT)]);
  // The stamp is part of the output, so it goes when an older checkout overwrites that.
  const stamp = `// Source: ${hash}\n`;
  if (existsSync(COMMAND) && readFileSync(COMMAND, "utf8").endsWith(stamp)) return;

  const { build } = await import("esbuild");
  const { outputFiles } = await build({
    absWorkingDir: ROOT,
    entryPoints: { parley: "src/cli/main.ts" },
    outdir: "dist",
    // The server is then spared the libraries that only another subcommand needs.
    splitting: true,
    chunkNames: "parley-[hash]",
    bundle: true,
    packages: "external",
    platform: "node",
    format: "esm",
    plugins: [bundled],
    write: false,
  });
  for (const { path, text } of outputFiles) if (path !== COMMAND) replaceFile(path, text);
  // Last, so that a compilation that was cut short counts as none.
  for (const { path, text } of outputFiles) if (path === COMMAND) replaceFile(path, text + stamp);
}

/**
 * Another instance may be reading the file, so it is replaced in one step, and only if it changed.
 * @param {string} path
 * @param {string} text
 */
function replaceFile(path, text) {
  if (existsSync(path) && readFileSync(path, "utf8") === text) return;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(`${path}.${process.pid}`, text);
  renameSync(`${path}.${process.pid}`, path);
}
