import { request } from "node:http";
import { expect } from "vitest";
import { test } from "../support/fixtures";
import { refusalOf } from "../support/person";
import { onDatabase } from "../support/seed";
import { until } from "../support/until";
import { chatGptConversation, zipOf } from "./read/exports";

const chat = (number, ...texts) =>
  chatGptConversation({
    id: `chat-${number}`,
    title: `Chat ${number}`,
    texts: texts.length > 0 ? texts : [`Question ${number}`, "Answer"],
  });
const json = (...chats) => JSON.stringify(chats);
const titles = async (me) => (await me.read("/api/chats")).chats.map(({ title }) => title).sort();

test("a zip of three shards, imported twice, reports counts and reasons and makes no duplicates", async ({
  me,
}) => {
  const zip = await zipOf({
    "conversations-000.json": json(chat(1), chat(2)),
    "conversations-001.json": json(
      { title: "Broken", mapping: 7 },
      chatGptConversation({ id: "empty", title: "Empty", texts: [] }),
    ),
    "conversations-002.json": json(chat(3)),
  });
  const first = await me.import(zip);
  expect(first).toMatchObject({ status: "done", imported: 3, skipped: 1, failed: 1, progress: 1 });
  expect(first.reasons).toMatchObject([
    { outcome: "failed", count: 1 },
    { outcome: "skipped", titles: ["Empty"] },
  ]);
  expect(await me.import(zip)).toMatchObject({
    status: "done",
    imported: 0,
    skipped: 4,
    failed: 1,
  });
  expect(await titles(me)).toEqual(["Chat 1", "Chat 2", "Chat 3"]);
});

test("an imported chat can be searched and continued, and a later export adds only what is new", async ({
  me,
  model,
}) => {
  await me.import(
    json({ ...chat(1, "About\0 otters \ud83d", "They float."), title: "Nul\0 \ud83d" }),
  );
  const [{ id }] = await me.search("otters");
  expect(
    await me.import(json(chat(1, "About\0 otters \ud83d", "They float.", "Why?", "Fur."))),
  ).toMatchObject({ imported: 1 });
  await me.ask("Thanks", { id });
  expect(model.lastPrompt.map(([, text]) => text)).toEqual([
    "About otters �",
    "They float.",
    "Why?",
    "Fur.",
    "Thanks",
  ]);
  expect(await titles(me)).toHaveLength(1);
});

test.for([
  ["an empty list", "[]", /no chats|no conversations/i],
  ["an empty file", "", /empty|ChatGPT/],
  ["an unknown file", "Dear diary", /ChatGPT, Claude, Open WebUI, LibreChat/],
  ["only empty chats", json(chatGptConversation({ id: "empty", texts: [] })), /None of its chats/],
])("importing %s is no success", async ([, content, words], { me }) => {
  expect(await me.import(content)).toMatchObject({
    status: "failed",
    imported: 0,
    error: expect.stringMatching(words),
  });
});

test("an import keeps to the limits on agents and tasks, and checks an agent's schema", async ({
  app,
  me,
}) => {
  const many = (count, make) =>
    Array.from({ length: count }, (_, at) => ({ version: 1, id: `imported-${at}`, ...make(at) }));
  const agent = (at) => ({ format: "parley-agent", name: `Agent ${at}`, instructions: "Help." });
  const task = (at) => ({ format: "parley-task", title: `Task ${at}`, dueAt: null, done: false });
  const { task: first } = await me.act("createTask", { title: "First" });
  await onDatabase(
    app,
    (sql) =>
      sql`insert into tasks (id, user_id, title) select id || n, user_id, title from tasks, generate_series(1, 998) n where id = ${first.id}`,
  );
  const unusable = { ...agent("X"), version: 1, outputSchema: { type: "objekt" } };
  const report = await me.import(JSON.stringify([unusable, ...many(201, agent), ...many(2, task)]));
  expect(report.failed).toBe(3);
  expect(JSON.stringify(report.reasons)).toMatch(
    /not a usable JSON Schema.*200 agents.*1000 open tasks/,
  );
});

test("an import is its owner's, and its file is not kept", async ({ site, app, me }) => {
  const { id } = await me.import(json(chat(1)));
  const stranger = await site.member();
  for (const each of [id, "not-an-id%00"])
    expect((await stranger.fetch(`/api/imports/${each}`)).status).toBe(404);
  expect(await stranger.import(json(chat(1)))).toMatchObject({ imported: 1 });
  await expect
    .poll(() => onDatabase(app, (sql) => sql`select seq from import_pieces`), { interval: 500 })
    .toHaveLength(0);
});

test("a request with no file, a broken one and an oversized one are refused by name", async ({
  me,
  app,
}) => {
  expect(await refusalOf(me.fetch("/api/imports", { json: {} }))).toMatchObject({
    status: 400,
    detail: expect.stringContaining("`file`"),
  });
  const headers = { "content-type": "multipart/form-data; boundary=b" };
  const body = '--b\r\nContent-Disposition: form-data; name="file"; filename="a"\r\n\r\n[{"cut';
  expect(
    await refusalOf(me.fetch("/api/imports", { method: "POST", headers, body })),
  ).toMatchObject({ detail: expect.stringContaining("broke off") });

  const huge = request(`${app.url}/api/imports`, {
    method: "POST",
    headers: { ...headers, cookie: me.cookie, "content-length": 3 * 2 ** 30 },
  });
  const response = await new Promise((resolve) => huge.on("response", resolve).write(body));
  huge.destroy();
  expect([response.statusCode, (await me.read("/api/imports")).imports]).toEqual([413, []]);
});

test("an import survives kill -9 and a restart, and counts each chat once", async ({ app, me }) => {
  const count = 1200;
  const { id } = await (
    await me.upload(json(...Array.from({ length: count }, (_, number) => chat(number))))
  ).json();
  const importedSoFar = async () => (await me.read(`/api/imports/${id}`)).imported;
  await until(importedSoFar);
  await app.crashAndRestart();
  const afterCrash = await importedSoFar();
  await until(async () => (await importedSoFar()) > afterCrash);
  await app.restart();

  expect(afterCrash).toBeLessThan(count);
  expect(await me.imported({ id })).toMatchObject({
    status: "done",
    imported: count,
    skipped: 0,
    failed: 0,
  });
}, 150_000);
