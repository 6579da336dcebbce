import { existsSync, readFileSync, realpathSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test as base, expect } from "vitest";
import { freePort, serve } from "../support/loopback";
import { LAUNCHER, Parley, ROOT } from "../support/parley";
import { Person } from "../support/person";
import { createDatabase, temporaryFolder } from "../support/postgres";
import { until } from "../support/until";

const test = base.extend({
  /** A mode-700 folder, as root's home and `mktemp -d` are. */
  folder: async ({}, use) => {
    const folder = temporaryFolder();
    await use(folder);
    const home = join(folder, "data/postgres");
    for (const path of [existsSync(home) ? realpathSync(home) : folder, folder])
      rmSync(path, { recursive: true, force: true });
  },
  /** Parley with no settings but its port, not yet started. */
  app: async ({ folder }, use) => {
    const app = new Parley(
      { PORT: await freePort() },
      { cwd: folder, command: [process.execPath, LAUNCHER] },
    );
    await use(app);
    await app.stop();
  },
});

function postgresPid(folder) {
  const lock = join(folder, "data/postgres/cluster/postmaster.pid");
  return existsSync(lock) ? Number.parseInt(readFileSync(lock, "utf8"), 10) : undefined;
}

async function ownerOf(app) {
  const owner = new Person(app.url);
  await owner.visit(app.ownerLink);
  return owner;
}

async function refusal(app, settings) {
  expect(await app.launch(settings).exited).toBe(1);
  expect(app.output.trim().split("\n")).toHaveLength(1);
  return app.output;
}

test("with no settings it sets everything up, stops cleanly, and keeps chats and sign-in", async ({
  app,
  folder,
}) => {
  await app.start();
  expect(app.output).toContain(`Parley is running at ${app.url}`);
  expect(app.output).not.toContain("Building");
  expect(app.output.trim().split("\n").length).toBeLessThan(12);
  const owner = await ownerOf(app);
  const reply = await owner.ask("6 * 7");

  expect(await app.stop()).toBe(0);
  expect(postgresPid(folder)).toBeUndefined();
  expect(statSync(folder).mode & 0o777).toBe(0o700);
  expect(statSync(join(folder, "data/auth-secret")).mode & 0o777).toBe(0o600);

  await app.start();
  expect((await owner.transcript(reply))[1]).toContain("= 42");
});

test("after kill -9 it adopts the Postgres left running, or replaces a killed one", async ({
  app,
  folder,
}) => {
  const owner = await ownerOf(await app.start());
  const reply = await owner.ask("Hello");
  const first = postgresPid(folder);

  await app.crash();
  await app.start();
  expect(postgresPid(folder)).toBe(first);

  await app.crash();
  process.kill(first, "SIGKILL");
  await app.start();
  expect(postgresPid(folder)).not.toBe(first);
  expect((await owner.transcript(reply))[0]).toBe("Hello");
  await app.stop();
  expect(postgresPid(folder)).toBeUndefined();
});

test("two instances share a data folder, and the last one out stops its Postgres", async ({
  app,
  folder,
}) => {
  await app.start();
  const second = await Parley.start({}, { cwd: folder });
  await app.stop();
  expect((await fetch(`${second.url}/api/health`)).status).toBe(200);
  await second.stop();
  expect(postgresPid(folder)).toBeUndefined();
});

test("killing npm itself does not leave Parley holding the port", async ({ app }) => {
  Object.assign(app, { cwd: ROOT, command: ["npm", "--no-update-notifier", "start"] });
  await app.start({ DATABASE_URL: await createDatabase(), AUTH_SECRET: "secret" });
  await app.crash();
  expect(
    await until(() =>
      fetch(app.url).then(
        () => false,
        () => true,
      ),
    ),
  ).toBe(true);
});

test("the environment wins over .env.local, and that over .env; an empty value is unset", async ({
  app,
  folder,
}) => {
  writeFileSync(
    join(folder, ".env"),
    `PORT=1\nAUTH_URL=http://a.invalid\nOPENAI_BASE_URL=\nDATABASE_URL=${await createDatabase()}`,
  );
  writeFileSync(join(folder, ".env.local"), "AUTH_URL=http://b.invalid\nDATABASE_URL=");
  await app.start();
  expect(app.output).toContain("running at http://b.invalid");
  expect(existsSync(join(folder, "data/postgres"))).toBe(false);
  expect((await fetch(`${app.url}/api/models`)).status).toBe(401);
});

test("instances that start together on an empty database migrate it once", async () => {
  const settings = { DATABASE_URL: await createDatabase(), AUTH_SECRET: "secret" };
  const instances = await Promise.all([1, 2, 3].map(() => Parley.start(settings)));
  expect(await Promise.all(instances.map((instance) => instance.stop()))).toEqual([0, 0, 0]);
});

test("a taken port gets one line that names the mend", async ({ app }) => {
  const squatter = await serve(() => {}, app.settings.PORT);
  expect(await refusal(app)).toMatch(/Port \d+ is taken.*set PORT/);
  squatter.close();
});

test("a database that cannot be used gets one line, without its password", async ({ app }) => {
  const DATABASE_URL = `postgres://user:hunter2@127.0.0.1:${await freePort()}/db`;
  expect(await refusal(app, { DATABASE_URL })).toMatch(
    /^(?!.*hunter2).*ECONNREFUSED.*correct DATABASE_URL/,
  );
  const wrongPassword = (await createDatabase()).replace(":secret@", ":hunter2@");
  expect(await refusal(app, { DATABASE_URL: wrongPassword })).toMatch(
    /^(?!.*hunter2).*password in DATABASE_URL/,
  );
});

test("a bad setting gets one line", async ({ app }) => {
  expect(await refusal(app, { RATE_LIMIT_PER_MINUTE: "lots" })).toContain(
    "RATE_LIMIT_PER_MINUTE must be a whole number",
  );
});

test("--help lists the commands", async ({ app }) => {
  app.command.push("--help");
  expect(await app.launch().exited).toBe(0);
  for (const name of ["start", "doctor", "sign-in-link", "backup", "restore", "migrate"])
    expect(app.output).toMatch(new RegExp(`^  ${name} `, "m"));
});
