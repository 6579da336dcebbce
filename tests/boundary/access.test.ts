import { globSync, readFileSync } from "node:fs";
import { expect } from "vitest";
import { test } from "../support/fixtures";
import { ROOT } from "../support/parley";
import { Person, question, refusalOf } from "../support/person";
import { callAction, serverActions } from "../support/server-actions";

const REPLY = { messageId: "any-message" };
const CHAT_ROUTES = {
  "POST /api/chat": (id) => ({ id, message: question("Mine now") }),
  "GET /api/chat/[id]/stream": () => undefined,
  "POST /api/chat/[id]/stop": () => ({}),
  "POST /api/chat/[id]/continue": () => REPLY,
  "POST /api/chat/[id]/suggestions": () => REPLY,
  "GET /api/chats/[id]": () => undefined,
  "PATCH /api/chats/[id]": () => ({ title: "Mine now" }),
  "DELETE /api/chats/[id]": () => undefined,
  "GET /api/chats/[id]/export": () => undefined,
  "GET /api/chats/[id]/share": () => undefined,
  "PUT /api/chats/[id]/share": () => ({}),
  "DELETE /api/chats/[id]/share": () => undefined,
};
// Who may reach a task, an agent, a file, a document or the admin's tools is tested with each of those.
const OTHER_ROUTES = Object.fromEntries(
  Object.entries({
    GET: "chats chats/latest models shares export imports imports/[id] tasks tasks/due agents agents/[id]/export admin/tools agents/[id]/files files/[id] documents documents/[id] documents/[id]/versions documents/[id]/download",
    POST: "imports tasks agents files agents/[id]/files",
    PUT: "agents/[id] documents/[id]",
    PATCH: "tasks/[id] documents/[id]",
    DELETE: "tasks/[id] agents/[id] files/[id] documents/[id]",
  }).flatMap(([method, paths]) =>
    paths.split(" ").map((path) => [`${method} /api/${path}`, () => undefined]),
  ),
);
const PUBLIC_ROUTES = [
  "GET /api/health",
  "GET /api/shares/[token]/files/[id]",
  "GET /api/shares/[token]/documents/[id]",
];

const CHAT_ACTIONS = {
  updateChatAction: (id) => ({ id, title: "Mine now" }),
  fileChatsAction: (id) => ({ ids: [id], archived: true }),
  trashChatsAction: (id) => ({ ids: [id] }),
  restoreChatsAction: (id) => ({ ids: [id] }),
  markReadAction: (id) => ({ id, ...REPLY }),
  forkChatAction: (id) => ({ id, ...REPLY }),
  rateReplyAction: (id) => ({ id, ...REPLY, feedback: null }),
  shareChatAction: (id) => ({ id }),
  unshareChatAction: (id) => ({ id }),
  continueSharedAction: (id) => ({ token: id }),
};
const OTHER_ACTIONS = {
  chooseModelAction: () => ({ model: "sage-2" }),
  savePreferencesAction: () => ({ timeZone: "UTC" }),
  ...Object.fromEntries(
    `deleteAllChats deleteAccount createTask updateTask deleteTask claimReminders createAgent updateAgent
     deleteAgent enableTool addMcpServer removeMcpServer askFirst removeAgentFile discardFile
     deleteDocument changeRow restoreVersion`
      .split(/\s+/)
      .map((name) => [`${name}Action`, () => ({})]),
  ),
};
const PUBLIC_ACTIONS = ["beginGithubSignInAction", "printOwnerLinkAction", "endSessionAction"];

function callRoute(person, [route, body], id, headers) {
  const [method, path] = route.split(" ");
  return person.fetch(path.replace("[id]", id), { method, json: body(id), headers });
}

/** A chat with a running reply, and a check that nothing has happened to it. */
async function watchedChat(owner, model) {
  const turn = model.says("Secret words", { pauseAfter: 1 });
  const reply = await owner.send("Secret question");
  await reply.firstWords(1);
  return {
    id: reply.chatId,
    async expectUntouched() {
      turn.goOn();
      expect((await reply.ended).metadata.status).toBe("complete");
      expect(await owner.transcript(reply)).toEqual(["Secret question", "Secret words"]);
      expect((await owner.open(reply)).chat.title).not.toBe("Mine now");
      expect(model.calls).toHaveLength(1);
    },
  };
}

test("every route and action is in the tables of this file", () => {
  const routes = globSync("api/**/route.ts", { cwd: `${ROOT}/src/app` }).flatMap((file) =>
    [...readFileSync(`${ROOT}/src/app/${file}`, "utf8").matchAll(/const (\w+) = route\(/g)].map(
      ([, method]) => `${method} /${file.replace("/route.ts", "")}`,
    ),
  );
  expect(routes.sort()).toEqual(
    [...Object.keys({ ...CHAT_ROUTES, ...OTHER_ROUTES }), ...PUBLIC_ROUTES].sort(),
  );
  expect([...serverActions().keys()].sort()).toEqual(
    [...Object.keys({ ...CHAT_ACTIONS, ...OTHER_ACTIONS }), ...PUBLIC_ACTIONS].sort(),
  );
});

test("a second user gets 404 on a chat through every route, action and page", async ({
  site,
  me,
  model,
}) => {
  const chat = await watchedChat(me, model);
  const stranger = await site.signIn();
  const missing = await refusalOf(stranger.fetch("/api/chats/no-such-chat"));
  expect(missing).toMatchObject({ status: 404, code: "not_found" });

  for (const route of Object.entries(CHAT_ROUTES)) {
    expect(await refusalOf(callRoute(stranger, route, chat.id)), route[0]).toEqual(missing);
  }
  for (const [name, input] of Object.entries(CHAT_ACTIONS)) {
    expect(await callAction(stranger, name, input(chat.id)), name).toMatchObject({
      errors: [{ status: "404" }],
    });
  }
  const page = await stranger.fetch(`/chats/${chat.id}`);
  expect(page.status).toBe(404);
  expect(await page.text()).not.toContain("Secret");
  expect((await stranger.read("/api/chats?q=Secret")).chats).toEqual([]);
  await chat.expectUntouched();
});

test("a message of another chat cannot be a parent, a leaf or a cursor", async ({ site, me }) => {
  const theirs = await (await site.signIn()).ask("Secret");
  const mine = await me.ask("Hi");
  expect((await me.post("Hi", { id: mine.chatId, parentId: theirs.id })).status).toBe(404);
  expect((await me.change(mine, { leafId: theirs.id })).status).toBe(404);
  expect((await me.fetch(`/api/chats/${mine.chatId}?cursor=${theirs.id}`)).status).toBe(404);
});

test("signed out is 401 everywhere, with no model call", async ({ app, me, model }) => {
  const chat = await watchedChat(me, model);
  for (const nobody of [
    new Person(app.url),
    new Person(app.url, new Map([["authjs.session-token", "made-up%00"]])),
  ]) {
    for (const route of Object.entries({ ...CHAT_ROUTES, ...OTHER_ROUTES })) {
      expect(await refusalOf(callRoute(nobody, route, chat.id)), route[0]).toMatchObject({
        status: 401,
        code: "unauthenticated",
      });
    }
    for (const [name, input] of Object.entries({ ...CHAT_ACTIONS, ...OTHER_ACTIONS })) {
      expect(await callAction(nobody, name, input(chat.id)), name).toMatchObject({
        errors: [{ status: "401" }],
      });
    }
  }
  await chat.expectUntouched();
});

test("changes are refused from another origin", async ({ me, model }) => {
  const chat = await watchedChat(me, model);
  const headers = { origin: "http://elsewhere.invalid" };
  for (const route of Object.entries(CHAT_ROUTES).filter(([name]) => !name.startsWith("GET"))) {
    expect(await refusalOf(callRoute(me, route, chat.id, headers))).toMatchObject({
      status: 403,
      code: "cross_origin",
    });
  }
  expect(await callAction(me, "trashChatsAction", { ids: [chat.id] }, headers)).not.toHaveProperty(
    "value",
  );
  await chat.expectUntouched();
});
