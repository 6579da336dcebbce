import { expect } from "vitest";
import { callFor } from "@/features/models/offline-helper/rules";
import { testWith } from "../support/fixtures";
import { githubAccount } from "../support/github";
import { Person } from "../support/person";
import { NO_GITHUB, NO_MODEL } from "../support/site";
import { until } from "../support/until";

const test = testWith({ ...NO_GITHUB, ...NO_MODEL });

async function signInAsOwner(app) {
  const owner = new Person(app.url);
  const before = app.ownerLink;
  await owner.beginSignIn("terminal");
  await owner.visit(await until(() => app.ownerLink !== before && app.ownerLink));
  return owner;
}

test("the link that the start prints signs the owner in, once", async ({ app }) => {
  const owner = new Person(app.url);
  expect(await (await owner.visit(app.ownerLink)).text()).toContain("Connect a model");

  const second = new Person(app.url);
  expect(await (await second.visit(app.ownerLink)).text()).toContain(
    "has been used or has expired",
  );
  expect((await second.fetch("/api/chats")).status).toBe(401);
});

test("every new link leads to the same owner", async ({ app }) => {
  const reply = await (await signInAsOwner(app)).ask("Hello");
  expect((await (await signInAsOwner(app)).transcript(reply))[0]).toBe("Hello");
});

test("the offline helper drives the real tools, and admits what it is", async ({ app }) => {
  const owner = await signInAsOwner(app);
  expect((await owner.read("/api/models")).models).toMatchObject([
    { name: "Offline helper (not an AI)" },
  ]);

  const sum = await owner.ask("What is 18% of 2,450?");
  expect(sum.of("tool-output-available")[0].output.result).toBe("441");
  expect(sum.text).toContain("= 441");
  expect((await owner.ask("What time is it?")).text).toMatch(/^It is \d\d:\d\d on/);
  expect((await owner.ask("What is the weather in Lisbon?")).text).toContain("14°C");
  for (const other of [
    "Write a poem about 2 cats",
    "What time is it in Tokyo?",
    "What is the time complexity of a sort?",
  ])
    expect((await owner.ask(other)).text).toContain("A model must be connected");
  const { text } = await owner.ask("Hello, what can you do?");
  expect(text).toMatch(/^Hello\. /);
  expect(text.match(/(?<=^- ).+/gm).map((example) => callFor(example)?.toolName)).toEqual([
    "getCurrentTime",
    "calculate",
    "createTask",
    "listTasks",
    "getWeather",
  ]);
});

test("asking for links cannot flood the terminal", async ({ app }) => {
  const before = app.output.length;
  for (let count = 0; count < 15; count++) await new Person(app.url).beginSignIn("terminal");
  expect(app.output.slice(before).match(/callback\/terminal/g)).toHaveLength(10);
});

test("the owner links GitHub and keeps their chats; with a provider, the helper is gone", async ({
  site,
  app,
  model,
}) => {
  await app.restart({ ...site.github.settings, ...model.settings, ADMIN_USERS: "someone-else" });
  const owner = new Person(app.url);
  await owner.visit(app.ownerLink);
  const { chats } = await owner.read("/api/chats");
  expect(chats.length).toBeGreaterThan(0);

  const account = githubAccount();
  await owner.signInWith(site.github, account);
  await app.restart();
  expect(app.ownerLink).toBeUndefined();

  const viaGithub = await site.signIn(account);
  expect((await viaGithub.read("/api/chats")).chats).toEqual(chats);
  expect((await viaGithub.read("/api/models")).models.map(({ id }) => id)).toEqual([
    "swift-1",
    "sage-2",
  ]);
  expect((await viaGithub.post("Hello", { model: "offline-helper" })).status).toBe(400);
});
