import { execFile } from "node:child_process";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { SETTING_NAMES } from "@/platform/settings-schema";
import { bundled } from "./launcher/bundled.js";
import { hashOf, sourceFiles } from "./launcher/source-hash.js";
import { IS_CHECKOUT, ROOT } from "./root";
import { complain, StartError, say } from "./terminal";

const BUILD_FILES = [
  "package-lock.json",
  "next.config.ts",
  "postcss.config.json",
  "tsconfig.json",
  "src/cli/build.ts",
  "src/cli/launcher/bundled.js",
];
const IMPORTER = join(ROOT, "dist/importer.js");
const PROGRAMS = join(ROOT, "dist/programs");
const STAMP = join(ROOT, ".next/source-hash");

/** Makes the production build, unless the one that is there came from this very source. */
export async function ensureBuilt(signal?: AbortSignal): Promise<void> {
  if (!IS_CHECKOUT) return;
  // The command is no part of this build: the launcher compiles it.
  const source = sourceFiles(ROOT).filter((file) => !file.startsWith("src/cli/"));
  const hash = hashOf(ROOT, [...BUILD_FILES, ...source]);
  if ([IMPORTER, STAMP].every(existsSync) && readFileSync(STAMP, "utf8") === hash) return;

  say("Building (about a minute, and again only when the source changes)…");
  await buildChildPrograms();
  const next = join(ROOT, "node_modules/next/dist/bin/next");
  // One build serves any settings, so it sees none: not from the environment, and not from `.env`.
  const others = Object.entries(process.env).filter(([name]) => !SETTING_NAMES.includes(name));
  const env = {
    ...Object.fromEntries(others),
    NODE_ENV: "production" as const,
    __NEXT_PROCESSED_ENV: "true",
  };
  await new Promise<void>((resolve, reject) => {
    execFile(process.execPath, [next, "build"], { cwd: ROOT, env, signal }, (error, out, err) => {
      if (!error) return resolve();
      if (!signal?.aborted) complain(out + err);
      reject(new StartError("The build failed. Mend what it reports above, then try again."));
    });
  });
  writeFileSync(STAMP, hash);
}

/** The programs that the server runs as processes of their own. */
export async function buildChildPrograms(): Promise<void> {
  const { build } = await import("esbuild");
  const options = { absWorkingDir: ROOT, bundle: true, platform: "node", format: "esm" } as const;
  rmSync(PROGRAMS, { recursive: true, force: true });
  await Promise.all([
    // With their libraries inside, so that they start quickly and need leave to read nothing else.
    build({
      ...options,
      entryPoints: ["src/features/**/*.program.ts"],
      outdir: PROGRAMS,
      entryNames: "[name]",
      // A text file is then read without loading the PDF reader.
      splitting: true,
      minify: true,
      external: ["canvas", "@napi-rs/canvas"],
      banner: {
        js: 'const require = process.getBuiltinModule("module").createRequire(import.meta.url);',
      },
      logLevel: "error",
    }),
    build({
      ...options,
      entryPoints: ["src/features/transfer/importer-process.ts"],
      outfile: IMPORTER,
      packages: "external",
      plugins: [bundled],
    }),
  ]);
}
