import { readdirSync, realpathSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { test } from "../support/fixtures";
import { freePort, sendJson, serve } from "../support/loopback";
import { createDatabase } from "../support/postgres";
import { NO_GITHUB, NO_MODEL } from "../support/site";
import { fails, succeeds, workingFolder } from "./commands";

const changed = (app, changes) => ({ settings: { ...app.settings, ...changes } });

test("a sound installation passes, and is told its callback URL", async ({ app }) => {
  const report = await succeeds(changed(app, { AUTH_URL: "https://chat.example.com" }), "doctor");
  expect(report).toMatch(/ok +It is up to date/);
  expect(report).toMatch(/ok +.* lists \d models/);
  expect(report).toContain("callback URL: https://chat.example.com/api/auth/callback/github");
  expect(report).toMatch(/ok +GitHub accepts/);
});

test("each problem is named with its mend, and no secret is shown", async ({ app }) => {
  const provider = await serve((_, response) =>
    sendJson(response, { error: { message: "Bad key" } }, 401),
  );
  onTestFinished(provider.close);
  const report = await fails(
    changed(app, {
      OPENAI_BASE_URL: provider.url,
      OPENAI_API_KEY: "hunter2",
      AUTH_GITHUB_SECRET: "hunter2",
      AUTH_SECRET: "hunter2",
    }),
    "doctor",
  );
  expect(report).toMatch(/problem .*turned the API key down. Check OPENAI_API_KEY/);
  expect(report).toMatch(/problem .*AUTH_GITHUB_SECRET/);
  expect(report).toMatch(/note +AUTH_SECRET .* under 32 characters/);
  expect(report).toContain("Found 2 problems.");
  expect(report).not.toMatch(/hunter2|\{/);
});

test("a database that refuses does not keep the rest from being checked", async ({ app }) => {
  const DATABASE_URL = app.settings.DATABASE_URL.replace(":secret@", ":wrong@");
  const AUTH_GITHUB_ENTERPRISE_URL = `http://127.0.0.1:${await freePort()}`;
  const report = await fails(changed(app, { DATABASE_URL, AUTH_GITHUB_ENTERPRISE_URL }), "doctor");
  expect(report).toMatch(/problem .*password in DATABASE_URL/);
  expect(report).toMatch(/problem +Cannot reach .*AUTH_GITHUB_ENTERPRISE_URL/);
});

test("having no model is a problem, and having no GitHub is not", async ({ app }) => {
  expect(await fails(changed(app, NO_MODEL), "doctor")).toMatch(/problem +No model is connected/);
  expect(await succeeds(changed(app, NO_GITHUB), "doctor")).toMatch(/note +Only the owner/);
});

test("it names the folder that really holds the embedded database", async ({ app }) => {
  const place = { cwd: workingFolder(), ...changed(app, { DATABASE_URL: "" }) };
  await succeeds(place, "migrate");
  expect(await succeeds(place, "doctor")).toContain(
    `embedded, in ${realpathSync(join(place.cwd, "data/postgres"))}.`,
  );
});

test("it neither creates a database nor migrates one", async ({ app }) => {
  const cwd = workingFolder();
  const unset = { cwd, ...changed(app, { DATABASE_URL: "" }) };
  expect(await succeeds(unset, "doctor")).toContain("The first start creates it");
  expect(readdirSync(cwd)).toEqual([]);

  const empty = changed(app, { DATABASE_URL: await createDatabase() });
  expect(await succeeds(empty, "doctor")).toMatch(/note +It lacks \d+ migrations/);
  expect(await succeeds(empty, "migrate")).toContain("Applied");
});
