import { expect } from "vitest";
import { test } from "../support/fixtures";
import { freePort, sendJson, serve } from "../support/loopback";
import { ScriptedModel } from "../support/model";
import { refusalOf } from "../support/person";
import { onDatabase } from "../support/seed";
import { ADMIN, NO_MODEL } from "../support/site";

const KEY = "sk-stored-key-0123456789";
const at = (model, more) => ({
  preset: "custom",
  baseUrl: `${model.url}/v1`,
  apiKey: KEY,
  ...more,
});
const offered = async (person) => (await person.read("/api/models")).models.map(({ id }) => id);

test("a provider answers at once on every instance, its key is never shown, and a changed secret is explained", async ({
  stage,
}) => {
  const { site, app, model, me } = await stage({ ...ADMIN, ...NO_MODEL });
  const [admin, other] = await Promise.all([site.admin(), site.addInstance()]);
  expect(await offered(me.at(other))).toEqual(["offline-helper"]);
  expect(await admin.act("testProvider", at(model))).toEqual({ models: 2 });
  expect(await offered(me)).toEqual(["offline-helper"]);

  const { id } = await admin.act(
    "saveProvider",
    at(model, { name: "Ours", baseUrl: `${model.url}/v1/chat/completions/` }),
  );
  expect(await offered(me)).toEqual(["swift-1", "sage-2"]);
  await expect.poll(() => offered(me.at(other))).toEqual(["swift-1", "sage-2"]);
  expect((await me.at(other).ask("Hi")).text).toBe("Fine.");
  expect(model.calls[0].headers.authorization).toBe(`Bearer ${KEY}`);
  const shown = [
    JSON.stringify(await onDatabase(app, (sql) => sql`select * from providers`)),
    JSON.stringify(await admin.read("/api/admin/models")),
    await (await admin.fetch("/admin")).text(),
    app.output,
  ];
  for (const text of shown) expect(text).not.toContain(KEY);

  await admin.act("saveProvider", at(model, { id, name: "Renamed", apiKey: "" }));
  await me.ask("Hi");
  expect(model.calls[1].headers.authorization).toBe(`Bearer ${KEY}`);
  expect((await admin.refused("testProvider", at(site.web, { id, apiKey: "" }))).detail).toBe(
    "Enter the key again to use it at another address.",
  );

  await app.restart({ AUTH_SECRET: "another-secret-for-tests-0123456789" });
  const explained = expect.stringContaining(
    "The key for Renamed was stored under another AUTH_SECRET",
  );
  expect((await admin.read("/api/admin/models")).providers).toMatchObject([{ problem: explained }]);
  expect((await me.ask("Hi")).metadata.error.message).toEqual(explained);
  await admin.act("saveProvider", at(model, { id }));
  expect((await me.ask("Hi")).text).toBe("Fine.");

  await admin.act("removeProvider", { id });
  expect(await offered(me)).toEqual(["offline-helper"]);
});

test("a connection that fails says why, and each preset sends its key in its own way", async ({
  stage,
  onTestFinished,
}) => {
  const { site } = await stage({ ...ADMIN, ...NO_MODEL });
  const admin = await site.admin();
  const heard = [];
  const server = await serve(({ url, headers }, response) => {
    heard.push(headers);
    if (url.pathname === "/page/models") return response.end("<html>");
    if (/^\/(bad\/|open\/(key|credits))/.test(url.pathname))
      return sendJson(response, { error: { message: `Not ${KEY}` } }, 401);
    if (!/^\/(v1|open)\/models/.test(url.pathname)) return sendJson(response, {}, 404);
    sendJson(response, { data: [{ id: "one" }], models: [{ name: "models/one" }] });
  });
  onTestFinished(server.close);
  const why = async (path, more) =>
    (
      await admin.refused(
        "saveProvider",
        at(server, { name: "Ours", baseUrl: server.url + path, ...more }),
      )
    ).detail;

  expect(await why("/bad")).toBe("Ours turned the API key down. Check the key.");
  for (const preset of ["openrouter", "gateway"])
    expect(await why("/open", { preset })).toContain("turned the API key down");
  for (const path of ["/", "/page"]) expect(await why(path)).toContain("most end in /v1");
  expect(await why("", { baseUrl: `http://127.0.0.1:${await freePort()}/v1` })).toContain(
    "Ours could not be reached",
  );
  expect(await why("", { baseUrl: "file:///etc/passwd" })).toContain("http://");
  expect(await why("/v1?key=1")).toContain("Keys go in their own field");
  expect(await why("/v1", { apiKey: "two words" })).toContain("no spaces");
  expect(await why("/v1", { preset: "groq", apiKey: "" })).toBe("Groq needs an API key.");
  expect(await why("/v1", { preset: "azure" })).toBe("Name at least one deployment.");
  expect(await why("/wrong", { preset: "azure", modelIds: ["ours"] })).toContain(
    "no list of models",
  );
  expect(
    await admin.act("testProvider", at(server, { baseUrl: server.url, modelIds: ["ours"] })),
  ).toEqual({ models: null });
  expect(await offered(admin)).toEqual(["offline-helper"]);

  const keyHeaders = { anthropic: "x-api-key", google: "x-goog-api-key", azure: "api-key" };
  for (const preset of "openai anthropic google openrouter gateway groq mistral deepseek azure ollama lmstudio llamacpp vllm custom".split(
    " ",
  )) {
    await admin.act(
      "saveProvider",
      at(server, { preset, modelIds: preset === "azure" ? ["our-gpt"] : [] }),
    );
    expect(heard.at(-1)[keyHeaders[preset] ?? "authorization"], preset).toContain(KEY);
  }
  expect(await offered(admin)).toEqual(
    expect.arrayContaining(["one", "anthropic:one", "our-gpt", "custom:one"]),
  );
});

test("an admin chooses the offered, default, utility and fallback models, and corrects a window", async ({
  stage,
  onTestFinished,
}) => {
  const { site, model, me } = await stage(ADMIN);
  const admin = await site.admin();
  const spare = Object.assign(await ScriptedModel.start(), {
    models: [{ id: "spare-1" }, { id: "tiny-1" }],
  });
  onTestFinished(spare.close);
  const { id } = await admin.act("saveProvider", at(spare));
  await admin.act("saveChoices", {
    offered: ["sage-2"],
    utility: "tiny-1",
    fallbacks: ["custom:spare-1"],
  });
  await admin.act("saveChoices", { standard: "swift-1" });
  expect((await admin.read("/api/admin/models")).providers).toMatchObject([
    { setting: "OPENAI_BASE_URL" },
    { stored: { id } },
  ]);
  expect(await offered(me)).toEqual(["swift-1", "sage-2"]);
  expect((await refusalOf(me.post("Hi", { model: "tiny-1" }))).code).toBe("unknown_model");
  expect((await admin.refused("saveChoices", { utility: "made-up" })).code).toBe("unknown_model");

  model.fails(401);
  const reply = await me.ask("Hi");
  expect(reply.metadata.model).toBe("spare-1");
  await me.fetch(`/api/chat/${reply.chatId}/suggestions`, { json: { messageId: reply.id } });
  await expect
    .poll(() => [...spare.titleCalls, ...spare.suggestionCalls].map((call) => call.model))
    .toEqual(["tiny-1", "tiny-1"]);

  await admin.act("correctModel", { model: "swift-1", windowTokens: 3000, prices: null });
  await me.ask("word ".repeat(1500), { id: reply.chatId });
  expect(
    (await me.ask("word ".repeat(1500), { id: reply.chatId })).metadata.notes.map(
      ({ code }) => code,
    ),
  ).toContain("left_out");

  await admin.act("removeProvider", { id });
  await admin.act("saveProvider", at(spare));
  expect((await admin.read("/api/admin/models")).choices).toEqual({
    offered: ["openai:swift-1", "openai:sage-2"],
    standard: "openai:swift-1",
    utility: null,
    fallbacks: [],
  });
});

test("a choice that a setting makes is read-only", async ({ site }) => {
  const admin = (await site.admin()).at(await site.addInstance({ DEFAULT_MODEL: "sage-2" }));
  expect((await admin.refused("saveChoices", { standard: "swift-1" })).detail).toContain(
    "DEFAULT_MODEL",
  );
  expect(await admin.read("/api/admin/models")).toMatchObject({
    choices: { standard: "openai:sage-2" },
    fixed: { standard: "DEFAULT_MODEL" },
  });
});

test("removing the provider of all offered models does not open up the others", async ({
  stage,
}) => {
  const { site, model, me } = await stage(ADMIN);
  const admin = await site.admin();
  const { id } = await admin.act("saveProvider", at(model, { name: "Office GPU" }));
  await admin.act("saveChoices", { offered: ["office-gpu:swift-1"] });
  await admin.act("removeProvider", { id });
  expect(await offered(me)).toEqual([]);
  expect((await me.ask("Hi")).metadata.error.message).toContain("No model is offered");
  await admin.act("saveChoices", { offered: ["sage-2"] });
  expect(await offered(me)).toEqual(["sage-2"]);
});

test("a provider that has gone down shows as such at once", async ({ stage }) => {
  const { site, model } = await stage(ADMIN);
  const admin = await site.admin();
  const problem = async () => (await admin.read("/api/admin/models")).providers[0].problem;
  expect(await problem()).toBeUndefined();
  await model.close();
  expect(await problem()).toContain("could not be reached");
});
