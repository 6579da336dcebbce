import { generateText } from "ai";
import { expect } from "vitest";
import { findModel, modelsOf, offeredModels } from "@/features/models/offer";
import { configuredProviders } from "@/features/models/providers/configured";
import { openAi } from "@/features/models/providers/openai";
import { parseSettings } from "@/platform/settings-schema";
import { test } from "../support/fixtures";
import { freePort, sendJson, serve } from "../support/loopback";
import { ScriptedModel } from "../support/model";
import { callAction } from "../support/server-actions";

function offered(lists, environment = {}) {
  const listings = Object.entries(lists).map(([id, ids]) => ({
    provider: { id },
    models: ids.map((id) => ({ id, name: id })),
  }));
  const settings = parseSettings(environment);
  return offeredModels(
    modelsOf(listings),
    listings.map(({ provider }) => provider),
    { standard: settings.DEFAULT_MODEL, offered: settings.ALLOWED_MODELS },
  );
}
const idsOf = (models) => models.map(({ id }) => id);

test("the default is the newest plain GPT, or the one that is set", () => {
  const openai = ["o3", "gpt-5-nano", "gpt-5.10", "gpt-5.2", "gpt-4o"];
  expect(offered({ openai })[0].id).toBe("gpt-5.10");
  expect(offered({ openai }, { DEFAULT_MODEL: "openai:o3" })[0].id).toBe("o3");
});

test("ALLOWED_MODELS narrows the offer, and may name a model that is not listed", () => {
  expect(idsOf(offered({ openai: ["a", "b"] }, { ALLOWED_MODELS: "b, my-deployment" }))).toEqual([
    "b",
    "my-deployment",
  ]);
});

test("a name is an own id, colon and all, or provider:id", () => {
  const models = offered({ openai: ["llama3:8b", "twin"], other: ["twin"] });
  expect(idsOf(models)).toEqual(["llama3:8b", "twin", "other:twin"]);
  expect(findModel(models, "openai:llama3:8b")).toBe(models[0]);
  expect(findModel(models, "other:twin")).toBe(models[2]);
});

test("a key alone means OpenAI, which is asked through Responses and told to keep nothing", async () => {
  expect(configuredProviders(parseSettings({ OPENAI_API_KEY: "sk-1" }))).toMatchObject([
    { name: "OpenAI" },
  ]);

  const requests = [];
  const content = [{ type: "output_text", text: "Hello", annotations: [] }];
  const server = await serve(({ url, body, headers }, response) => {
    requests.push({
      path: url.pathname,
      key: headers.authorization,
      store: body && JSON.parse(body).store,
    });
    sendJson(response, {
      data: ["gpt-5", "whisper-1", "tts-1", "gpt-image-1", "text-embedding-3-small"].map((id) => ({
        id,
      })),
      output: [{ type: "message", id: "msg_1", role: "assistant", content }],
    });
  });
  const provider = openAi({ apiKey: "sk-1", baseUrl: server.url });
  expect(idsOf(await provider.listModels())).toEqual(["gpt-5"]);
  expect(
    (await generateText({ model: provider.languageModel("gpt-5", new Set()), prompt: "Hi" })).text,
  ).toBe("Hello");
  expect(requests[1]).toEqual({ path: "/responses", key: "Bearer sk-1", store: false });
  server.close();
});

test("the picked model is remembered for the user", async ({ me, model }) => {
  await callAction(me, "chooseModelAction", { model: "sage-2" });
  await me.ask("Hi");
  expect(model.calls[0].model).toBe("sage-2");
});

test("while the model server is down the question is kept, and it works as soon as it is up", async ({
  site,
  me,
}) => {
  const port = await freePort();
  const person = me.at(
    await site.addInstance({ OPENAI_BASE_URL: `http://127.0.0.1:${port}/v1`, OPENAI_API_KEY: "" }),
  );
  expect((await person.fetch("/")).status).toBe(200);
  const reply = await person.ask("Anyone there?");
  expect(reply.metadata).toMatchObject({ status: "failed", error: { code: "network" } });

  const model = await ScriptedModel.start(port);
  expect((await person.ask("Now?", { id: reply.chatId })).text).toBe("Fine.");
  expect(model.calls[0].headers.authorization).toBeUndefined();
  model.close();
});
