import { globSync, readFileSync } from "node:fs";
import { expect } from "vitest";
import { testWith } from "../support/fixtures";
import { ROOT } from "../support/parley";
import { Person } from "../support/person";
import { routesInSource } from "../support/routes";
import { callAction, serverActions } from "../support/server-actions";
import { ADMIN } from "../support/site";
import { OPERATIONS } from "./operations";

const test = testWith({ ...ADMIN, ALLOWED_USERS: "" }).extend({
  furnished: [async ({ site }, use) => use(await furnishedUser(site)), { scope: "file" }],
  watched: async ({ furnished, model }, use) => use(await watch(furnished, model)),
});

const isRoute = (name) => name.includes(" ");

/** Calls an operation, and gives the code of its refusal or else `done`, with all that was said. */
async function call(person, name, ids, headers) {
  const input = OPERATIONS[name][1](ids);
  if (!isRoute(name)) {
    const result = await callAction(person, `${name}Action`, input, headers);
    return {
      code: "value" in result ? "done" : result.errors?.[0].code,
      said: JSON.stringify(result),
    };
  }
  const [method, pattern] = name.split(" ");
  const path = pattern.replace(/\[(\w+)\]/g, (_, parameter) => input[parameter]);
  const body = new FormData();
  body.set("file", new Blob([input.file]), "mine.txt");
  const response = await (method === "GET"
    ? person.fetch(`${path}?${new URLSearchParams(input)}`, { headers })
    : person.fetch(path, { method, headers, ...(input.file ? { body } : { json: input }) }));
  const said = await response.text();
  return { code: response.ok ? "done" : JSON.parse(said).errors[0].code, said };
}

async function admitted(site) {
  const person = await site.member();
  await (await site.admin()).act("setRole", { id: person.id, role: "member" });
  return person;
}

/** A user with one of everything but a chat. No test may change any of it, so they all share it. */
async function furnishedUser(site) {
  const owner = await admitted(site);
  const agent = await owner.act("createAgent", { name: "Secret agent", instructions: "Secret" });
  const ids = {
    user: owner.id,
    unsentFile: (await owner.attach("Secret", "secret.txt")).id,
    task: (await owner.act("createTask", { title: "Secret task" })).task.id,
    agent: agent.id,
    agentFile: (await owner.attach("Secret", "secret.txt", `/api/agents/${agent.id}/files`)).id,
    import: (await (await owner.upload("[]")).json()).id,
    token: (await owner.act("createToken", { name: "Secret token" })).id,
    modelUrl: site.model.settings.OPENAI_BASE_URL,
  };
  return { owner, ids };
}

/** That user with a running reply, and a check that nothing has happened to any of it. */
async function watch({ owner, ids: furniture }, model) {
  const file = await owner.attach("Name,Count\nSecret,1\n", "secret.csv");
  const turn = model.says("Secret words", { pauseAfter: 1 });
  const reply = await owner.send("Secret question", { files: [file], model: "sage-2" });
  await reply.firstWords(1);
  const [document] = await owner.documents(reply);
  const ids = {
    ...furniture,
    chat: reply.chatId,
    reply: reply.id,
    file: file.id,
    document: document.id,
  };
  const lists = [
    "tasks",
    "agents",
    `agents/${ids.agent}/files`,
    "documents",
    `documents/${ids.document}`,
    "tokens",
    "shares",
    "models",
    "usage/budgets",
  ];
  const belongings = () => Promise.all(lists.map((path) => owner.read(`/api/${path}`)));
  const before = await belongings();

  async function expectUntouched() {
    turn.goOn();
    expect((await reply.ended).metadata.status).toBe("complete");
    expect(await owner.transcript(reply)).toEqual(["Secret question", "Secret words"]);
    expect((await owner.open(reply)).chat.title).not.toBe("Mine now");
    expect((await owner.fetch(`/api/files/${ids.unsentFile}`)).status).toBe(200);
    expect(await belongings()).toEqual(before);
    expect(model.calls).toHaveLength(1);
  }
  return { owner, ids, expectUntouched };
}

const always = (code) => ({ user: code, owner: code, admin: code });
const AS_MEMBER = { user: "done", owner: "not_found", admin: "not_admin" };

/** Who calls, and what they get from each kind of operation. A kind that is left out is not called. */
const CALLERS = [
  ["signed out", always("unauthenticated"), (site) => new Person(site.app.url)],
  [
    "with a made-up session",
    always("unauthenticated"),
    (site) => new Person(site.app.url, new Map([["authjs.session-token", "made-up%00"]])),
  ],
  ["as a waiting user", always("not_admitted"), (site) => site.member()],
  [
    "as a suspended user who has signed in again",
    always("suspended"),
    async (site) => {
      const { id, account } = await admitted(site);
      await (await site.admin()).act("setRole", { id, role: "suspended" });
      return site.signIn(account);
    },
  ],
  ["as a stranger, who is no admin", AS_MEMBER, admitted],
  ["as an admin, who is a stranger too", { owner: "not_found" }, (site) => site.admin()],
];

test("every route and action is in the table", () => {
  const actions = [...serverActions().keys()].map((name) => name.replace(/Action$/, ""));
  expect([...routesInSource(), ...actions].sort()).toEqual(Object.keys(OPERATIONS).sort());

  // Any handler that is no operation is named here.
  const others = globSync("**/route.ts", { cwd: `${ROOT}/src/app` }).filter((file) =>
    /^export (?!const \w+(: Route)? = route\()/m.test(
      readFileSync(`${ROOT}/src/app/${file}`, "utf8"),
    ),
  );
  expect(others.sort()).toEqual([
    "api/[...unknown]/route.ts",
    "api/auth/[...nextauth]/route.ts",
    "api/preview/route.ts",
  ]);
});

test.for(CALLERS)("every route and action, %s", async ([, expected, arrive], { site, watched }) => {
  const { ids, expectUntouched } = watched;
  const caller = await arrive(site);
  for (const [name, [access]] of Object.entries(OPERATIONS)) {
    if (access !== "anyone" && !expected[access]) continue;
    const { code, said } = await call(caller, name, ids);
    if (access === "anyone")
      expect.soft(["done", "not_found", "rate_limited"], name).toContain(code);
    else expect.soft(code, name).toBe(expected[access]);
    expect.soft(said, name).not.toMatch(/secret/i);
  }
  await expectUntouched();
});

test("a token does on every route what its user can, and nothing on an action", async ({
  site,
  watched,
}) => {
  const { owner, ids, expectUntouched } = watched;
  const program = await (await admitted(site)).program();
  // The cookie beside a token counts for nothing.
  program.cookies = owner.cookies;
  const headers = { origin: "http://elsewhere.invalid" };
  for (const [name, [access]] of Object.entries(OPERATIONS)) {
    if (access === "anyone") continue;
    if (isRoute(name))
      expect.soft((await call(program, name, ids, headers)).code, name).toBe(AS_MEMBER[access]);
    else {
      const bare = Object.assign(new Person(site.app.url), { token: program.token });
      expect.soft((await call(bare, name, ids)).code, name).toBe("unauthenticated");
    }
  }
  await expectUntouched();
});

test("no page shows a stranger or an admin someone's words, nor a member an admin's page", async ({
  site,
  watched,
}) => {
  const { owner, ids, expectUntouched } = watched;
  const admin = await site.admin();
  const adminPages = globSync("**/page.tsx", { cwd: `${ROOT}/src/app/(chat)/admin` }).map((file) =>
    `/admin/${file.replace(/\/?page.tsx/, "")}`.replace(/\/$/, ""),
  );
  const adminRoutes = Object.keys(OPERATIONS).flatMap(
    (name) => /^GET (\/api\/admin.*)/.exec(name)?.[1] ?? [],
  );
  const seen = async (person, path) => {
    const response = await person.fetch(path);
    return [
      response.status,
      /Secret (words|question|task)|secret\.csv|Scripted Title/.test(await response.text()),
    ];
  };
  for (const path of [`/chats/${ids.chat}`, `/documents/${ids.document}`])
    expect(await seen(admin, path), path).toEqual([404, false]);
  for (const path of adminPages) expect((await owner.fetch(path)).status, path).toBe(404);
  await expectUntouched();
  for (const path of [...adminPages, ...adminRoutes])
    expect(await seen(admin, path), path).toEqual([200, false]);
  expect(await admin.search("Secret")).toEqual([]);
});

test("a message of another chat cannot be a parent, a leaf or a cursor", async ({ site }) => {
  const me = await admitted(site);
  const theirs = await (await admitted(site)).ask("Secret");
  const mine = await me.ask("Hi");
  expect((await me.post("Hi", { id: mine.chatId, parentId: theirs.id })).status).toBe(404);
  expect((await me.change(mine, { leafId: theirs.id })).status).toBe(404);
  expect((await me.fetch(`/api/chats/${mine.chatId}?cursor=${theirs.id}`)).status).toBe(404);
});

test("a stranger's id and a missing one get the same answer", async ({ site, watched }) => {
  const { ids, expectUntouched } = watched;
  const stranger = await admitted(site);
  const missing = Object.fromEntries(Object.keys(ids).map((kind) => [kind, crypto.randomUUID()]));
  // A missing chat is made by its first message.
  for (const [name, [access]] of Object.entries(OPERATIONS))
    if (access === "owner" && name !== "POST /api/chat")
      expect
        .soft(await call(stranger, name, ids), name)
        .toEqual(await call(stranger, name, missing));
  await expectUntouched();
});

test("changes are refused from another origin", async ({ watched }) => {
  const { owner, ids, expectUntouched } = watched;
  const headers = { origin: "http://elsewhere.invalid" };
  for (const name of Object.keys(OPERATIONS).filter((name) =>
    /^(POST|PUT|PATCH|DELETE) /.test(name),
  ))
    expect.soft((await call(owner, name, ids, headers)).code, name).toBe("cross_origin");
  expect((await call(owner, "trashChats", ids, headers)).code).not.toBe("done");
  await expectUntouched();
});
