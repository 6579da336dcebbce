import { readdirSync } from "node:fs";
import { join } from "node:path";
import { drizzle } from "drizzle-orm/postgres-js";
import { migrate } from "drizzle-orm/postgres-js/migrator";
import { expect, test } from "vitest";
import { ROOT } from "../support/parley";
import { createDatabase, query } from "../support/postgres";
import { refused, succeeds, workingFolder } from "./commands";

test("it applies what is lacking and exits, needing no secret and writing no file", async () => {
  const place = { cwd: workingFolder(), settings: { DATABASE_URL: await createDatabase() } };
  expect(await succeeds(place, "migrate")).toMatch(/^Applied \d+ migrations.\n$/);
  expect(await succeeds(place, "migrate")).toBe("The database is up to date.\n");
  expect(readdirSync(place.cwd)).toEqual([]);
});

test("it goes on from where Drizzle's own migrator left off", async () => {
  const DATABASE_URL = await createDatabase();
  await query(DATABASE_URL, (sql) =>
    migrate(drizzle(sql), { migrationsFolder: join(ROOT, "drizzle") }),
  );
  expect(await succeeds({ settings: { DATABASE_URL } }, "migrate")).toContain("up to date");
});

test("another application's database is refused", async () => {
  const DATABASE_URL = await createDatabase();
  await query(DATABASE_URL, (sql) => sql`create table users (id int)`);
  expect(await refused({ settings: { DATABASE_URL } }, "migrate")).toContain(
    "no other application's tables",
  );
});

test.for([
  [["migrat"], 'Unknown command "migrat"'],
  [["migrate", "now"], 'does not take "now"'],
  [["restore", "a", "--force"], 'does not take "--force"'],
  [["backup", "a", "b"], 'does not take "b"'],
])("parley %j gets one line", async ([args, words]) => {
  expect(await refused({ cwd: workingFolder() }, ...args)).toContain(words);
});
