import { expect } from "vitest";
import { contentSoFar } from "@/features/tools/documents/written-so-far";
import { picture, xlsxOf } from "../files/made";
import { test as base } from "../support/fixtures";
import { Person } from "../support/person";
import { onDatabase } from "../support/seed";
import { callAction } from "../support/server-actions";
import { callsIn } from "../tools/calling";

const test = base.extend({
  /** One chat, in which `call` has the model call a tool. */
  chat: ({ me, model }, use) => {
    const chatId = crypto.randomUUID();
    return use({
      chatId,
      async call(name, input, body) {
        model.callsTool(name, input);
        return callsIn(await me.finished(await me.ask("Go", { id: chatId, ...body })))[0];
      },
      latest: async () => (await me.documents({ chatId })).at(-1),
    });
  },
});

const PLAN = { title: "Plan", kind: "markdown", content: "Buy tea.\nBuy milk." };
const ROTA = { title: "Rota", kind: "table", content: "Day,Who\r\nMon,Ann\r\nTue\r\n" };
const replace = (find, replace) => ({ title: "plan", edits: [{ find, replace }] });

test("every change is a version, and any can be read and restored", async ({ me, chat }) => {
  await chat.call("createDocument", PLAN);
  await chat.call("updateDocument", replace("tea", "$& 😀"));
  await chat.call("updateDocument", { title: "Plan", content: "New 😁" });
  await me.save(await chat.latest(), "Mine");
  const { id } = await chat.latest();
  await callAction(me, "restoreVersionAction", { id, version: 2 });

  const { versions } = await me.read(`/api/documents/${id}/versions`);
  const told = await Promise.all(
    versions.map(async ({ version, author }) => [
      author,
      (await me.read(`/api/documents/${id}?version=${version}`)).content,
    ]),
  );
  expect(told).toEqual([
    ["assistant", PLAN.content],
    ["assistant", "Buy $& 😀.\nBuy milk."],
    ["assistant", "New 😁"],
    ["user", "Mine"],
    ["user", "Buy $& 😀.\nBuy milk."],
  ]);
});

test.for([
  [replace("Buy", "Sell"), "more than once"],
  [
    {
      title: "Plan",
      edits: [
        { find: "tea", replace: "x" },
        { find: "rum", replace: "y" },
      ],
    },
    "not in the document",
  ],
  [{ title: "Other", content: "x" }, "This chat has “Plan”"],
  [{ title: "Plan" }, "Give one of"],
])("the update %j changes nothing, and says why", async ([input, words], { chat }) => {
  await chat.call("createDocument", PLAN);
  expect((await chat.call("updateDocument", input)).errorText).toContain(words);
  expect(await chat.latest()).toMatchObject({ version: 1, content: PLAN.content });
});

test("neither side overwrites what it has not seen", async ({ me, chat }) => {
  await chat.call("createDocument", PLAN);
  const first = await chat.latest();
  await me.save(first, "Buy tea.\nBuy oat milk.");
  const rewrite = () => chat.call("updateDocument", { title: "Plan", content: "All new" });
  expect((await rewrite()).errorText).toContain("edited by hand since it was last read");
  await chat.call("updateDocument", replace("tea", "rum"));
  expect((await rewrite()).errorText).toContain("edited by hand since it was last read");
  expect((await chat.call("readDocument", { title: "Plan" })).output.text).toBe(
    "Buy rum.\nBuy oat milk.",
  );
  expect((await rewrite()).output.document.version).toBe(4);

  expect((await me.save(first, "Stale")).status).toBe(409);
  const latest = await chat.latest();
  const racing = await Promise.all(["A", "B", "C"].map((text) => me.save(latest, text)));
  expect(racing.map(({ status }) => status).sort()).toEqual([200, 409, 409]);
});

test("a search finds a document as it now is", async ({ me, chat }) => {
  await chat.call("createDocument", PLAN);
  const found = async (query) =>
    (await chat.call("searchDocuments", { query })).output.sources.length;
  expect(await found("milk")).toBe(1);
  await me.save(await chat.latest(), "明天去图书馆还书");
  expect([await found("milk"), await found("图书"), await found("'\\ & \0")]).toEqual([0, 1, 0]);
});

test("both sides set a table's cells, and code reads it", async ({ me, chat }) => {
  await chat.call("createDocument", ROTA);
  const { id } = await chat.latest();
  const change = (json) => me.fetch(`/api/documents/${id}`, { method: "PATCH", json });
  await chat.call("updateDocument", {
    title: "Rota",
    cells: [
      { row: 2, column: "who", value: "Bo, Cy" },
      { row: 3, column: "Day", value: "=1+1" },
    ],
  });
  expect((await change({ row: 2, was: ["Tue", ""], now: ["Tue", "Di"] })).status).toBe(409);
  expect((await change({ row: 1, was: ["Mon", "Ann"] })).status).toBe(200);
  expect(
    (
      await chat.call("updateDocument", {
        title: "Rota",
        cells: [{ row: 1, column: "Who", value: "X" }],
      })
    ).errorText,
  ).toContain("edited by hand since it was last read");

  const { output } = await chat.call("runCode", {
    tables: ["Rota"],
    code: "tables.Rota.map((row) => row.Who)",
  });
  expect(output.value).toBe('["Bo, Cy",""]');
  expect(await (await me.fetch(`/api/documents/${id}/download`)).text()).toBe(
    'Day,Who\r\nTue,"Bo, Cy"\r\n"\'=1+1",\r\n',
  );
});

test("a workbook of 50,000 rows is totalled exactly, and an edit to it stores only that edit", async ({
  app,
  me,
  chat,
}) => {
  const rows = Array.from({ length: 50_000 }, (_, index) => [`Item ${index}`, 0.1]);
  const files = [await me.attach(await xlsxOf({ All: [["Item", "Price"], ...rows] }), "big.xlsx")];
  const query = await chat.call(
    "queryTable",
    { title: "big", totals: [{ fn: "sum", column: "Price" }] },
    { files },
  );
  expect(query.output.rows).toEqual([["5000"]]);
  expect(
    (await chat.call("runCode", { tables: ["big"], code: "tables.big.at(-1)" })).output.value,
  ).toBe('{"Item":"Item 49999","Price":0.1}');

  await chat.call("updateDocument", {
    title: "big",
    cells: [{ row: 25_000, column: "Price", value: 7 }],
  });
  const { id } = await chat.latest();
  const [{ undo }] = await onDatabase(
    app,
    (sql) => sql`select undo from document_versions where document_id = ${id} and version = 2`,
  );
  expect(undo.text).toBe("0.1");
});

test("a document that is stopped as it streams keeps what was written", async ({ me, model }) => {
  const begun = '{"title":"Poem","content":"Roses\\nare \\u00e9 \\u00';
  model.does((answer) =>
    answer.delta({
      tool_calls: [
        { index: 0, id: "call", function: { name: "createDocument", arguments: begun } },
      ],
    }),
  );
  const reply = await me.send("Write");
  await reply.first("tool-input-delta");
  await me.stop(reply);
  expect(contentSoFar(callsIn(await me.finished(reply))[0].input)).toBe("Roses\nare é ");
  expect((await me.ask("Never mind", { id: reply.chatId })).metadata.status).toBe("complete");
});

test("no route, action, page or tool reaches another user's document", async ({
  site,
  me,
  model,
  chat,
}) => {
  await chat.call("createDocument", ROTA);
  const before = await chat.latest();
  const stranger = await site.member();
  const { id } = before;
  const json = { id, baseVersion: 1, version: 1, content: "a", row: 1, now: ["a", "b"] };
  const path = `/api/documents/${id}`;
  for (const each of [path, `${path}/versions`, `${path}/download`, `/documents/${id}`])
    expect((await stranger.fetch(each)).status, each).toBe(404);
  for (const method of ["PUT", "PATCH", "DELETE"])
    expect((await stranger.fetch(path, { method, json })).status).toBe(404);
  for (const name of ["changeRowAction", "restoreVersionAction", "deleteDocumentAction"])
    expect(await callAction(stranger, name, json)).toMatchObject({ errors: [{ status: "404" }] });
  expect(await stranger.documents(chat)).toEqual([]);

  model.callsTool("readDocument", { title: "Rota" });
  expect(callsIn(await stranger.finished(await stranger.ask("Go")))[0].errorText).toContain(
    "has none",
  );
  expect(await me.documents(chat)).toEqual([before]);
});

test("a link shows its branch's files and documents as they were, and a reader takes copies", async ({
  site,
  app,
  me,
  model,
  chat,
}) => {
  const image = await me.attach(await picture().png().toBuffer(), "cat.png");
  await chat.call("createDocument", { ...PLAN, content: "Call 555-0100" }, { files: [image] });
  const { id: leafId } = (await me.open(chat)).messages.at(-1);
  await me.save(await chat.latest(), "Call me");
  const hidden = await me.attach("Other branch", "other.txt");
  await chat.call("updateDocument", replace("me", "the other branch"), {
    parentId: null,
    files: [hidden],
  });
  await me.change(chat, { leafId });
  const { url, token } = await me.share(chat);
  const [plan, other] = await me.documents(chat);
  await me.save(plan, "Later");

  const nobody = new Person(app.url);
  const shared = (path) => nobody.fetch(`/api/shares/${token}/${path}`);
  expect(await (await nobody.fetch(url)).text()).not.toMatch(/555-0100|other\.txt/);
  expect((await (await shared(`documents/${plan.id}`)).json()).content).toBe("Call me");
  const statuses = () =>
    Promise.all(
      [`files/${image.id}`, `files/${hidden.id}`, `documents/${other.id}`].map(
        async (path) => (await shared(path)).status,
      ),
    );
  expect(await statuses()).toEqual([200, 404, 404]);

  const reader = await site.member();
  const copy = { chatId: (await callAction(reader, "continueSharedAction", { token })).value.id };
  await me.delete(chat);
  expect(await statuses()).toEqual([404, 404, 404]);
  expect(await reader.documents(copy)).toMatchObject([{ title: "Plan", content: "Call me" }]);
  await reader.ask("And?", { id: copy.chatId });
  expect(model.lastPrompt[0][1][0].type).toBe("image_url");
});

test("a fork has documents of its own", async ({ me, chat }) => {
  await chat.call("createDocument", PLAN);
  const messageId = (await me.open(chat)).messages.at(-1).id;
  const fork = {
    chatId: (await callAction(me, "forkChatAction", { id: chat.chatId, messageId })).value.id,
  };
  await me.save((await me.documents(fork))[0], "Forked");
  expect([(await chat.latest()).content, (await me.documents(fork))[0].content]).toEqual([
    PLAN.content,
    "Forked",
  ]);
});

test("export and import carry files, documents with their versions, agents and tasks, once", async ({
  site,
  app,
  me,
  chat,
}) => {
  const files = [
    await me.attach(await picture().jpeg().toBuffer(), "cat.jpg"),
    await me.attach("Title\na;b\nx;1,5", "t.csv"),
  ];
  await chat.call("createDocument", PLAN, { files });
  await me.save(await chat.latest(), "Mine");
  const { id } = await (
    await me.fetch("/api/agents", { json: { name: "Guide", instructions: "Guide." } })
  ).json();
  await me.attach("Known", "known.txt", `/api/agents/${id}/files`);
  await me.fetch("/api/tasks", { json: { title: "Buy tea" } });

  async function belongings(person) {
    const { documents } = await person.read("/api/documents");
    const whole = documents.map(async ({ id, chatId, agentId, ...rest }) => ({
      ...rest,
      held: [Boolean(chatId), Boolean(agentId)],
      first: (await person.read(`/api/documents/${id}?version=1`)).content,
      ...(await person.read(`/api/documents/${id}/versions`)),
    }));
    const bytes = files.map(async ({ url }) => (await person.fetch(url)).bytes());
    const tasks = (await person.read("/api/tasks")).tasks.map(({ title }) => title);
    return Promise.all([...whole, ...bytes, tasks]);
  }
  const zip = await (await me.fetch("/api/export")).blob();
  const [mine, other] = [await belongings(me), await site.member()];
  expect(mine).toHaveLength(6);
  expect(await other.import(zip)).toMatchObject({ status: "done", imported: 1, failed: 0 });
  for (const person of [other, me]) {
    expect(await person.import(zip)).toMatchObject({ imported: 0, skipped: 1, failed: 0 });
    expect(await belongings(person)).toEqual(mine);
  }

  for (const person of [other, me]) await callAction(person, "deleteAccountAction", {});
  expect(
    await onDatabase(
      app,
      (sql) => sql`select from files where id in ${sql(files.map(({ id }) => id))}`,
    ),
  ).toHaveLength(0);
});
