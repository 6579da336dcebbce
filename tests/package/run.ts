// `npm run try-package`: installs the package as an operator would, outside the checkout, and uses it.
import { execFile } from "node:child_process";
import { chmodSync, existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { promisify } from "node:util";
import { test as base, expect, onTestFinished } from "vitest";
import { picture } from "../files/made";
import { freePort } from "../support/loopback";
import { ScriptedModel } from "../support/model";
import { Parley, ROOT } from "../support/parley";
import { Person } from "../support/person";
import { temporaryFolder } from "../support/postgres";
import { until } from "../support/until";

/** The host's own Node and npm, without what `npm run` has added for this checkout. */
const PATH = process.env.PATH.split(delimiter)
  .filter((folder) => !folder.includes("node_modules"))
  .join(delimiter);
const inherited = Object.entries(process.env).filter(
  ([name]) => !/^(npm_|INIT_CWD|NODE$|NODE_ENV|VITEST)/.test(name),
);
const env = { ...Object.fromEntries(inherited), PATH };

/** Root could write to a read-only folder. */
const AS_USER =
  process.getuid() === 0 ? ["setpriv", "--reuid=65534", "--regid=65534", "--clear-groups"] : [];

async function run(cwd, program, ...args) {
  const { stdout } = await promisify(execFile)(program, args, { cwd, env, maxBuffer: 2 ** 26 });
  return stdout.trim();
}

const test = base.extend({
  folder: async ({}, use) => {
    const folder = temporaryFolder();
    chmodSync(folder, 0o755);
    await use(folder);
    await run(folder, "chmod", "-R", "u+w", ".");
    rmSync(folder, { recursive: true });
  },
});

const host = await run(ROOT, "node", "--version");

const SOURCES = {
  async tarball(folder) {
    return join(folder, await run(ROOT, "npm", "pack", "--silent", "--pack-destination", folder));
  },
  /** It holds only what is committed. */
  async "git URL"(folder) {
    await run(folder, "git", "clone", "--quiet", ROOT, "clone");
    return `git+file://${folder}/clone`;
  },
};

for (const [name, make] of Object.entries(SOURCES)) {
  test(`the ${name}, installed in a project, serves a chat on Node ${host}`, async ({ folder }) => {
    const project = join(folder, "project");
    mkdirSync(project);
    writeFileSync(join(project, "package.json"), "{}");
    await run(project, "npm", "install", await make(folder));
    await tryOut(folder, project, "node_modules/.bin/parley");
  });

  test(`the ${name}, installed globally, serves a chat on Node ${host}`, async ({ folder }) => {
    const prefix = join(folder, "global");
    await run(folder, "npm", "install", "--global", "--prefix", prefix, await make(folder));
    await tryOut(folder, prefix, "bin/parley");
  });
}

async function tryOut(folder, installed, bin) {
  await run(installed, "chmod", "-R", "a+rX,a-w", ".");
  const home = join(folder, "home");
  mkdirSync(home);
  chmodSync(home, 0o777);
  const model = await ScriptedModel.start();
  onTestFinished(model.close);
  const PORT = await freePort();
  const lines = Object.entries({ PORT, ...model.settings }).map((pair) => pair.join("="));
  writeFileSync(join(home, ".env"), lines.join("\n"), { mode: 0o644 });

  const parley = (...args) =>
    new Parley(
      { PATH, HOME: home },
      { cwd: home, command: [...AS_USER, join(installed, bin), ...args] },
    );
  const succeeds = async (...args) => {
    const command = parley(...args).launch();
    expect(await command.exited, command.output).toBe(0);
    return command.output;
  };

  const app = await parley().start();
  try {
    expect(app.output).not.toMatch(/Installing|Building/);
    const me = new Person(`http://localhost:${PORT}`);
    await checkPage(me, await me.visit(app.ownerLink));
    const reply = await chat(me, model);
    expect(existsSync(join(home, "data/postgres/cluster"))).toBe(true);
    expect(await succeeds("doctor")).toContain("Found no problem");
    await succeeds("backup", "kept.gz");
    await me.delete(reply);
    await succeeds("restore", "kept.gz", "--replace");
    expect((await me.transcript(reply)).at(-1)).toBe("It is 42.");
    expect(app.logs.filter(({ level }) => level === "error")).toEqual([]);

    await app.crash();
    await until(() => me.fetch("/api/health").then(() => false, Boolean), "the port to be free");
    await app.start();
  } finally {
    await app.stop("SIGTERM");
  }
  expect(await app.exited).toBe(0);
}

async function checkPage(me, page) {
  const html = await page.text();
  expect(html).toContain("<textarea");
  expect(page.headers.get("content-security-policy")).toContain("nonce-");
  expect(page.headers.get("x-frame-options")).toBe("DENY");
  expect(page.headers.has("x-powered-by")).toBe(false);
  const assets = new Set(html.match(/\/_next\/static\/[^"\\]+/g));
  expect(assets.size).toBeGreaterThan(0);
  for (const path of [...assets, "/icon-192.png", "/manifest.webmanifest", "/favicon.ico"])
    expect((await me.fetch(path)).status, path).toBe(200);
}

/** Between them, these need the native image library, the child programs and the importer. */
async function chat(me, model) {
  const files = [
    await me.attach(await picture().png().toBuffer(), "dot.png"),
    await me.attach("Tea", "list.txt"),
  ];
  model.callsTool("calculate", { expression: "6 * 7" });
  model.says("It is 42.");
  const reply = await me.ask("What is 6 * 7?", { files });
  expect(reply.text).toBe("It is 42.");
  expect(model.lastPrompt.at(-1)).toEqual(["tool", expect.stringContaining("42")]);
  expect((await me.import(await (await me.fetch("/api/export")).blob())).status).toBe("done");
  return reply;
}
