import { expect, onTestFinished } from "vitest";
import { testWith } from "../support/fixtures";
import { Parley } from "../support/parley";
import { Person } from "../support/person";
import { createDatabase } from "../support/postgres";
import { refused, succeeds, workingFolder } from "./commands";

const test = testWith({ ADMIN_USERS: "someone-who-left" });

async function linkFor(place) {
  return /http\S+/.exec(await succeeds(place, "sign-in-link"))[0];
}

async function adminStatusAfter(app, link) {
  const person = new Person(app.url);
  await person.visit(link);
  return (await person.fetch("/api/admin/tools")).status;
}

test("with GitHub on and no admin left, the link lets an admin in, once", async ({ app }) => {
  expect(app.ownerLink).toBeUndefined();
  const link = await linkFor(app);
  expect(await adminStatusAfter(app, link)).toBe(200);
  expect(await adminStatusAfter(app, link)).toBe(401);
});

test("it finds the embedded database and the generated secret, running or not", async () => {
  const app = await Parley.start({}, { cwd: workingFolder() });
  onTestFinished(() => app.stop());
  expect(await adminStatusAfter(app, await linkFor(app))).toBe(200);
  await app.stop();
  const link = await linkFor(app);
  expect(await adminStatusAfter(await app.start(), link)).toBe(200);
});

test("it prints no link that could not work", async ({ app }) => {
  const withOnly = (settings) => refused({ cwd: workingFolder(), settings }, "sign-in-link");
  expect(await withOnly({})).toContain("Run this in the folder that Parley runs in");
  expect(await withOnly({ DATABASE_URL: app.settings.DATABASE_URL })).toContain("set AUTH_SECRET");
  expect(await withOnly({ DATABASE_URL: await createDatabase(), AUTH_SECRET: "s" })).toContain(
    "never run on this database",
  );
});
