// npm's `prepare` script, the only one that runs both for `npm pack` and for an install from a git
// URL. It builds what the package ships.
import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { join, relative, resolve } from "node:path";
import { ROOT } from "./install.js";

undoLinkToClone();

// npm also runs it after installing a checkout's own dependencies, which must not wait for a build.
const { npm_command: command = "", npm_config_local_prefix: project = ROOT } = process.env;
if (["pack", "publish"].includes(command) || fs.realpathSync(project) !== resolve(ROOT)) {
  dropCompiledCommand();
  build();
  importPackagesByName();
}

/**
 * To prepare a git URL, npm runs itself in a temporary clone. With --global that second npm is global
 * too, and replaces the folder being installed to with a link to the clone. This puts the folder back.
 * Nothing is in it yet, because npm unpacks a package with `bundleDependencies` before its dependencies.
 */
function undoLinkToClone() {
  const { _PACOTE_NO_PREPARE_: preparing, npm_config_global_prefix: prefix } = process.env;
  if (!preparing || !prefix) return;
  const installed = join(prefix, "lib/node_modules/parley-chat");
  if (!fs.existsSync(installed) || fs.realpathSync(installed) !== resolve(ROOT)) return;
  fs.unlinkSync(installed);
  fs.mkdirSync(installed);
}

// Each change to the command leaves the pieces of the one before it behind. Its main file goes too,
// or it would count as compiled.
function dropCompiledCommand() {
  for (const { name, path } of entriesOf("dist")) if (name.startsWith("parley")) fs.rmSync(path);
}

function build() {
  // Standard output is npm's, for the name of the tarball.
  const { status } = spawnSync(process.execPath, ["src/cli/launcher/parley.js", "build"], {
    cwd: ROOT,
    stdio: ["ignore", process.stderr, "inherit"],
  });
  if (status !== 0) process.exit(1);
}

/** Next imports each unbundled package through a link such as `pino-28069d52…`, and npm packs no links. */
function importPackagesByName() {
  const aliases = entriesOf(".next/node_modules")
    .filter(({ isLink }) => isLink)
    .map(({ name }) => name);
  for (const { path } of entriesOf(".next/server").filter(({ name }) => name.endsWith(".js"))) {
    const built = fs.readFileSync(path, "utf8");
    const portable = aliases.reduce(
      (text, alias) => text.replaceAll(alias, alias.replace(/-[\da-f]{16}$/, "")),
      built,
    );
    if (portable !== built) fs.writeFileSync(path, portable);
  }
}

/**
 * All files and links below a folder, without following the links.
 * @param {string} top
 * @param {string} folder
 * @returns {{ name: string, path: string, isLink: boolean }[]}
 */
function entriesOf(top, folder = join(ROOT, top)) {
  if (!fs.existsSync(folder)) return [];
  return fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return entriesOf(top, path);
    return { name: relative(join(ROOT, top), path), path, isLink: entry.isSymbolicLink() };
  });
}
