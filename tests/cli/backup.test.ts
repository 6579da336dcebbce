import { execFile } from "node:child_process";
import { randomBytes } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { gunzipSync, gzipSync } from "node:zlib";
import { drizzle } from "drizzle-orm/postgres-js";
import { migrate } from "drizzle-orm/postgres-js/migrator";
import { expect, onTestFinished } from "vitest";
import { picture } from "../files/made";
import { test } from "../support/fixtures";
import { Parley, ROOT } from "../support/parley";
import { Person } from "../support/person";
import { createDatabase, query } from "../support/postgres";
import { addMessages } from "../support/seed";
import { until } from "../support/until";
import { launch, refused, succeeds, workingFolder } from "./commands";

const AWKWARD = "Tab\t, \\N, a line of\n\\.\nand \r\n, 明天 😀 \0";

async function emptyDatabase(cwd, AUTH_SECRET) {
  return { cwd, settings: { DATABASE_URL: await createDatabase(), AUTH_SECRET } };
}

/** The shared site's database, and a backup of it in `cwd`, called "kept". */
async function backedUp(app) {
  const place = { cwd: workingFolder(), settings: app.settings };
  await succeeds(place, "backup", "kept");
  return { ...place, bytes: readFileSync(join(place.cwd, "kept")) };
}

/** Every row of every table, and every constraint. */
function contentsOf({ settings }) {
  return query(settings.DATABASE_URL, async (sql) => {
    const tables = {};
    for (const {
      name,
    } of await sql`select tablename as name from pg_tables where schemaname = 'public'`)
      tables[name] = (await sql`select t::text from ${sql(name)} t order by 1`.values()).flat();
    const constraints = await sql`
      select conname || pg_get_constraintdef(oid) from pg_constraint
      where connamespace = 'public'::regnamespace order by 1`.values();
    return { tables, constraints: constraints.flat() };
  });
}

test("chats, files and documents move from the embedded database to an outside one and back", async ({
  model,
}) => {
  const first = await Parley.start({ ...model.settings }, { cwd: workingFolder() });
  onTestFinished(() => first.stop());
  const me = new Person(first.url);
  await me.visit(first.ownerLink);
  const image = await me.attach(await picture().png().toBuffer(), "dot.png");
  model.callsTool("createDocument", {
    title: "Plan",
    kind: "markdown",
    content: "Buy tea.\n\\.\n",
  });
  model.says(AWKWARD);
  const reply = await me.ask(AWKWARD, { files: [image, await me.attach("a\tb\\", "list.txt")] });
  await me.save(
    (await me.documents(reply)).find(({ title }) => title === "Plan"),
    "Buy milk.",
  );
  await until(async () => (await me.open(reply)).chat.title === model.title);
  const seenAt = async (app) => ({
    chat: await me.at(app).open(reply),
    found: await me.at(app).search("明天"),
    documents: await me.at(app).documents(reply),
    image: await (await me.at(app).fetch(image.url)).bytes(),
  });
  const before = await seenAt(first);
  expect(before.found).toHaveLength(1);

  await succeeds(first, "backup", "out");
  expect(await seenAt(first)).toEqual(before);
  const secret = readFileSync(join(first.cwd, "data/auth-secret"), "utf8");
  expect(String(gunzipSync(readFileSync(join(first.cwd, "out"))))).not.toContain(secret);

  const outside = await emptyDatabase(first.cwd, secret);
  expect(await succeeds(outside, "restore", "out")).toMatch(/^Restored [^\n]*\n$/);
  const second = await Parley.start(outside.settings);
  onTestFinished(() => second.stop());
  expect(await seenAt(second)).toEqual(before);

  const home = { cwd: workingFolder() };
  await succeeds(outside, "backup", join(home.cwd, "back"));
  expect(await succeeds(home, "restore", "back")).toMatch(
    /AUTH_SECRET is not the one.*auth-secret/,
  );
  await succeeds(home, "backup");
  expect(existsSync(join(home.cwd, "data/postgres/cluster/postmaster.pid"))).toBe(false);
  const third = await Parley.start({ ...model.settings }, home);
  onTestFinished(() => third.stop());
  expect(await seenAt(third)).toEqual(before);

  // New rows need numbers that the restored ones do not have.
  const files = [await me.at(third).attach("More", "more.txt")];
  await me.at(third).ask("And then?", { id: reply.chatId, files });
  expect((await me.at(third).transcript(reply)).slice(2)).toEqual(["And then?", "Fine."]);
});

test("every table comes back row for row, through a pipe, and someone else's is left out", async ({
  app,
  me,
}) => {
  await addMessages(app, await me.ask("Hello"), 2000, AWKWARD.replace("\0", ""));
  const cwd = workingFolder();
  const source = await emptyDatabase(cwd, app.settings.AUTH_SECRET);
  await succeeds(source, "restore", join((await backedUp(app)).cwd, "kept"));
  await query(
    source.settings.DATABASE_URL,
    (sql) => sql`
      insert into files (id, user_id, filename, media_type, bytes)
      select 'large', id, 'large.png', 'image/png', ${randomBytes(2 ** 21)} from users limit 1`,
  );
  const expected = await contentsOf(source);
  await query(source.settings.DATABASE_URL, (sql) => sql`create table ledger (id serial)`);

  const target = await emptyDatabase(cwd, app.settings.AUTH_SECRET);
  const [out, into] = [launch(source, "backup", "-"), launch(target, "restore", "-")];
  out.process.stdout.pipe(into.process.stdin);
  expect([await out.exited, await into.exited], into.output).toEqual([0, 0]);
  expect(await contentsOf(target)).toEqual(expected);

  // A table that a backup passed over would be empty on both sides, and so go unseen.
  const [, header] = String(gunzipSync((await backedUp(app)).bytes)).split("\n", 2);
  expect(JSON.parse(header).tables.map(({ name }) => name)).toEqual(
    Object.keys(expected.tables).sort(),
  );
});

test("a backup that npm has printed its own lines into restores", async ({ app, me }) => {
  const kept = await me.ask("Kept");
  const { PATH, HOME } = process.env;
  const { stdout } = await promisify(execFile)("npm", ["run", "parley", "--", "backup", "-"], {
    cwd: ROOT,
    env: { PATH, HOME, npm_config_update_notifier: "false", ...app.settings },
    encoding: "buffer",
    maxBuffer: 2 ** 26,
  });
  const place = { cwd: workingFolder(), settings: app.settings };
  writeFileSync(join(place.cwd, "kept"), stdout);
  await me.delete(kept);
  await succeeds(place, "restore", "--replace", "kept");
  expect(await me.transcript(kept)).toEqual(["Kept", "Fine."]);
});

test("a backup is of one moment, whatever is written meanwhile", async ({ app, me }) => {
  await me.ask("Hello");
  const place = { cwd: workingFolder(), settings: app.settings };
  let backup;
  await query(app.settings.DATABASE_URL, (sql) =>
    sql.begin(async (tx) => {
      await tx`lock table tasks`;
      backup = launch(place, "backup", "kept");
      // Of those that wait for the table, only the backup also holds the ledger of migrations.
      const waiting = () => tx`
        select 1 from pg_locks waits join pg_locks holds using (pid)
        where not waits.granted and holds.relation = 'drizzle.__drizzle_migrations'::regclass`;
      await until(async () => (await waiting()).length > 0);
      await tx`insert into tasks (id, user_id, title) select 'late', id, 'Written late' from users limit 1`;
    }),
  );
  expect(await backup.exited).toBe(0);
  expect(String(gunzipSync(readFileSync(join(place.cwd, "kept"))))).not.toContain("Written late");
});

test("a backup file is private, and never takes the place of another", async ({ app }) => {
  const place = await backedUp(app);
  expect(statSync(join(place.cwd, "kept")).mode & 0o777).toBe(0o600);
  expect(await refused(place, "backup", "kept")).toContain("already exists");
  expect(await refused(place, "backup", "missing/kept")).toContain("Choose a folder that exists");
  await succeeds(place, "backup");
  expect(readdirSync(place.cwd)).toEqual([
    "kept",
    expect.stringMatching(/^parley-.*Z\.backup\.gz$/),
  ]);
});

test("with nothing to back up, it says so and leaves nothing behind", async () => {
  const cwd = workingFolder();
  expect(await refused({ cwd }, "backup")).toContain("There is no database in");
  expect(await refused(await emptyDatabase(cwd), "backup")).toContain("nothing to back up");
  expect(readdirSync(cwd)).toEqual([]);
});

test("data is replaced only with --replace, also under a running server", async ({ app, me }) => {
  const kept = await me.ask("Kept");
  const place = await backedUp(app);
  const later = await me.ask("Later");
  expect(await refused(place, "restore", "kept")).toMatch(/already holds data.*--replace/);
  expect(await me.transcript(later)).toEqual(["Later", "Fine."]);

  await succeeds(place, "restore", "--replace", "kept");
  expect((await me.fetch(`/api/chats/${later.chatId}`)).status).toBe(404);
  await me.ask("Again", { id: kept.chatId });
  expect(await me.transcript(kept)).toEqual(["Kept", "Fine.", "Again", "Fine."]);
});

test("a database that Parley has only started on counts as empty", async ({ app }) => {
  const place = await emptyDatabase((await backedUp(app)).cwd, "another");
  await (await Parley.start(place.settings)).stop();
  expect(await succeeds(place, "restore", "kept")).toContain("AUTH_SECRET is not the one");
});

const FIRST = join(import.meta.dirname, "first-format.backup");
const TEXT = readFileSync(FIRST, "utf8");
const PACKED = gzipSync(TEXT);

test.for([
  ["is empty", ""],
  ["is not a Parley backup", "-- PostgreSQL database dump\n"],
  ["is not a Parley backup", gzipSync("Some other archive, of some length")],
  ["is cut short", PACKED.subarray(0, PACKED.length / 2)],
  ["is cut short", PACKED.subarray(0, -4)],
  ["is cut short", TEXT.slice(0, -20)],
  ["does not unpack", PACKED.with(-6, PACKED.at(-6) ^ 1)],
  ["Postgres refuses its rows", TEXT.replace("\t2026-", "\tsoon-")],
  ["newer release of Parley", TEXT.replace("parley-backup 1", "parley-backup 2")],
  ["migration 9999_later", TEXT.replace('"0000_start"', '"0000_start","9999_later"')],
])(
  "a bad file is refused with “%s”, and changes nothing (%#)",
  async ([cause, content], { app, me }) => {
    const kept = await me.ask("Kept");
    const place = { cwd: workingFolder(), settings: app.settings };
    writeFileSync(join(place.cwd, "bad"), content);
    expect(await refused(place, "restore", "bad", "--replace")).toContain(cause);
    expect(await me.transcript(kept)).toEqual(["Kept", "Fine."]);
  },
);

test("restore needs a file that is there", async () => {
  const place = { cwd: workingFolder() };
  expect(await refused(place, "restore", "absent")).toContain("Cannot read absent (ENOENT)");
  expect(await refused(place, "restore")).toContain("Name the backup");
});

test("a backup from the first migration restores, and is migrated on", async () => {
  const place = await emptyDatabase(workingFolder(), "secret");
  expect(await succeeds(place, "restore", FIRST)).toMatch(/applied \d+ migrations/);
  // Drizzle's own migrator finds nothing left to do.
  await query(place.settings.DATABASE_URL, (sql) =>
    migrate(drizzle(sql), { migrationsFolder: join(ROOT, "drizzle") }),
  );
  const app = await Parley.start(place.settings);
  onTestFinished(() => app.stop());
  const owner = new Person(app.url);
  await owner.visit(app.ownerLink);
  expect(await owner.transcript({ chatId: "an-old-chat" })).toEqual(["Still there?", "Yes."]);
});

test("an older release neither backs up nor replaces a database that a newer one has migrated", async ({
  app,
}) => {
  const place = await emptyDatabase((await backedUp(app)).cwd);
  await succeeds(place, "migrate");
  await query(
    place.settings.DATABASE_URL,
    (sql) => sql`insert into drizzle.__drizzle_migrations (hash, created_at) values ('', 9e12)`,
  );
  expect(await refused(place, "backup")).toContain("A newer release");
  expect(await refused(place, "restore", "kept", "--replace")).toContain("A newer release");
});
