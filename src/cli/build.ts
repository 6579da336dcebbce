import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { SETTING_NAMES } from "@/platform/settings-schema";
import { bundled } from "./launcher/bundled.js";
import { IS_CHECKOUT, ROOT } from "./root";
import { complain, StartError, say } from "./terminal";

const SOURCE_FILES = [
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

// By content, not by date: a checkout or a copy changes dates and nothing else.
function sourceHash(): string {
  const files = readdirSync(join(ROOT, "src"), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(ROOT, join(entry.parentPath, entry.name)))
    // The launcher compiles the command afresh each time.
    .filter((file) => !file.startsWith("src/cli/"));
  const hash = createHash("sha256");
  for (const file of [...SOURCE_FILES, ...files.sort()]) {
    hash.update(`${file}\0`).update(readFileSync(join(ROOT, file)));
  }
  return hash.digest("hex");
}

/** Makes the production build, unless the one that is there came from this very source. */
export async function ensureBuilt(signal?: AbortSignal): Promise<void> {
  if (!IS_CHECKOUT) return;
  const hash = sourceHash();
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
