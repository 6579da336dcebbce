import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { build } from "esbuild";
import { bundled } from "./bundled.js";
import { ROOT } from "./install.js";

/** Compiles the command, which runs outside Next, to dist/parley.js. */
export async function compile() {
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
  for (const { path, text } of outputFiles) replaceFile(path, text);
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
