import { test as base, expect } from "vitest";
import { connect } from "@/features/models/providers/connect";
import { freePort, sendJson, serve } from "../support/loopback";
import { ScriptedModel } from "../support/model";
import {
  anthropicMessage,
  anthropicText,
  geminiChunk,
  startAnthropic,
  startGoogle,
} from "../support/native-models";
import { textOf } from "../support/person";
import { startSite } from "../support/site";

const [CLAUDE, GEMINI] = ["claude-sonnet-4-6", "gemini-3-flash"];

const test = base.extend({
  world: [
    async ({}, use) => {
      const servers = await Promise.all([
        startAnthropic(),
        startGoogle(),
        ScriptedModel.start(),
        ScriptedModel.start(),
      ]);
      const [anthropic, google, openRouter, gateway] = servers;
      for (const server of [openRouter, gateway])
        server.models = [{ id: "anthropic/claude-sonnet-4.6" }];
      const site = await startSite({
        ANTHROPIC_API_KEY: "the-key",
        ANTHROPIC_BASE_URL: anthropic.url,
        GOOGLE_GENERATIVE_AI_API_KEY: "the-key",
        GOOGLE_GENERATIVE_AI_BASE_URL: `${google.url}/v1beta`,
        OPENROUTER_API_KEY: "router-key",
        OPENROUTER_BASE_URL: `${openRouter.url}/v1`,
        AI_GATEWAY_API_KEY: "gateway-key",
        AI_GATEWAY_BASE_URL: `${gateway.url}/v1`,
      });
      await use({ site, anthropic, google, openRouter, gateway, me: await site.member() });
      await site.close();
      for (const server of servers) server.close();
    },
    { scope: "file" },
  ],
});

const CLAUDE_CALLS_A_TOOL = anthropicMessage(
  "tool_use",
  [
    { type: "thinking", thinking: "" },
    { type: "thinking_delta", thinking: "Hm." },
    { type: "signature_delta", signature: "claude-sig" },
  ],
  [
    { type: "tool_use", id: "toolu_1", name: "calculate", input: {} },
    { type: "input_json_delta", partial_json: '{"expression":"6*7"}' },
  ],
);

test("five providers are offered at once, and each gets its own key and no other", async ({
  world,
}) => {
  const { me, openRouter, gateway } = world;
  const { models } = await me.read("/api/models");
  expect(models.map(({ id, providerName }) => `${providerName}: ${id}`)).toEqual([
    "The model server: swift-1",
    "The model server: sage-2",
    `Anthropic: ${CLAUDE}`,
    `Google: ${GEMINI}`,
    "OpenRouter: anthropic/claude-sonnet-4.6",
    "Vercel AI Gateway: gateway:anthropic/claude-sonnet-4.6",
  ]);

  const texts = [];
  for (const { id } of models.slice(2)) texts.push((await me.ask("Hi", { model: id })).text);
  expect(texts).toEqual(["Claude here.", "Gemini here.", "Fine.", "Fine."]);
  expect([openRouter, gateway].map(({ calls }) => calls[0].headers.authorization)).toEqual([
    "Bearer router-key",
    "Bearer gateway-key",
  ]);
  expect(openRouter.calls[0].messages.map(({ content }) => content[0].cache_control)).toEqual(
    Array(2).fill({ type: "ephemeral" }),
  );
});

test("Anthropic is asked to cache the instructions and the prompt, and cached tokens are counted", async ({
  world: { me, anthropic },
}) => {
  const { chatId: id } = await me.ask("One", { model: CLAUDE });
  const { metadata } = await me.ask("Two", { id, model: CLAUDE });
  const { path, system, messages } = anthropic.calls.at(-1);
  expect(path).toBe("/v1/messages");
  expect(
    [system, ...messages.map(({ content }) => content)].map(([block]) => block.cache_control?.type),
  ).toEqual(["ephemeral", undefined, undefined, "ephemeral"]);
  expect(metadata.usage).toMatchObject({
    inputTokens: 100,
    cachedInputTokens: 90,
    estimated: false,
  });
});

test("signed reasoning goes back only to the provider that made it", async ({
  world: { site, me, anthropic, google },
}) => {
  anthropic.script.push(CLAUDE_CALLS_A_TOOL);
  const { chatId: id } = await me.ask("Go", { model: CLAUDE });
  expect(anthropic.calls.at(-1).messages[1].content).toMatchObject([
    { thinking: "Hm.", signature: "claude-sig" },
    { id: "toolu_1" },
  ]);

  const call = {
    functionCall: { name: "calculate", args: { expression: "1+1" } },
    thoughtSignature: "gemini-sig",
  };
  google.script.push([
    geminiChunk([{ text: "Let me see.", thought: true }]),
    geminiChunk([call], "STOP"),
  ]);
  const second = await me.ask("And you?", { id, model: GEMINI });
  expect(second.of("reasoning-delta")[0].delta).toBe("Let me see.");
  const signatures = (call) => JSON.stringify(call).match(/\w+-sig|skip_thought\w+/g);
  expect(signatures(google.calls.at(-1))).toEqual([
    "skip_thought_signature_validator",
    "gemini-sig",
  ]);

  expect((await me.ask("And you?", { id, model: "swift-1" })).text).toBe("Fine.");
  expect(signatures(site.model.calls.at(-1))).toBeNull();
  await me.ask("Back to you", { id, model: CLAUDE });
  expect(signatures(anthropic.calls.at(-1))).toEqual(["claude-sig"]);
});

test("a signature that has become void does not break the chat", async ({
  world: { me, anthropic },
}) => {
  anthropic.script.push(CLAUDE_CALLS_A_TOOL);
  const { chatId: id } = await me.ask("Go", { model: CLAUDE });
  const error = {
    type: "invalid_request_error",
    message: "messages.1.content.0: Invalid `signature` in `thinking` block",
  };
  anthropic.script.push({ status: 400, body: { type: "error", error } });
  expect((await me.ask("More", { id, model: CLAUDE })).text).toBe("Claude here.");
  expect(JSON.stringify(anthropic.calls.at(-1))).not.toContain("claude-sig");
});

test("Anthropic's overload in mid-stream is retried from the words shown, with no prefill", async ({
  world: { me, anthropic },
}) => {
  const overloaded = { type: "error", error: { type: "overloaded_error", message: "Overloaded" } };
  anthropic.script.push(
    [...anthropicMessage("", anthropicText("It is inter")).slice(0, 3), overloaded],
    anthropicMessage("max_tokens", anthropicText("It is interesting")),
  );
  const reply = await me.ask("Go", { model: CLAUDE });
  expect([reply.text, reply.outcomes, reply.metadata.finishReason]).toEqual([
    "It is interesting",
    ["overloaded", "answered"],
    "length",
  ]);
  expect(anthropic.calls.at(-1).messages.map(({ role }) => role)).toEqual([
    "user",
    "assistant",
    "user",
  ]);
});

test.for([
  [CLAUDE, "cut_off", "anthropic", anthropicMessage("", anthropicText("Half")).slice(0, 3)],
  [CLAUDE, "content_filter", "anthropic", anthropicMessage("refusal", anthropicText("Half"))],
  [GEMINI, "cut_off", "google", [geminiChunk([{ text: "Half" }])]],
  [GEMINI, "content_filter", "google", [geminiChunk([{ text: "Half" }], "SAFETY")]],
])("%s ends in %s, with its text kept", async ([model, code, provider, events], { world }) => {
  world[provider].script.push(events);
  const stored = await world.me.finished(await world.me.ask("Go", { model }));
  expect([textOf(stored), stored.metadata.error?.code]).toEqual(["Half", code]);
});

test("one provider's bad key does not hide the others, and a fallback may be another provider's", async ({
  world: { site, me },
}) => {
  const person = me.at(
    await site.addInstance({
      ANTHROPIC_API_KEY: "wrong",
      DEFAULT_MODEL: CLAUDE,
      FALLBACK_MODELS: `google:${GEMINI}`,
    }),
  );
  const { text, metadata } = await person.ask("Hi");
  expect([text, metadata.provider, metadata.attempts[0]]).toMatchObject([
    "Gemini here.",
    "google",
    { provider: "anthropic", outcome: "bad_key" },
  ]);
});

test("while the usual provider is down, its chats do not go to another one unasked", async ({
  world: { site, me },
}) => {
  const person = me.at(
    await site.addInstance({ OPENAI_BASE_URL: `http://127.0.0.1:${await freePort()}/v1` }),
  );
  for (const model of [undefined, "swift-1"]) {
    expect((await person.ask("Private", { model })).metadata.error.code).toBe("network");
  }
  expect((await person.read("/api/models")).usual).toBeNull();
  expect((await person.ask("Chosen", { model: CLAUDE })).text).toBe("Claude here.");
});

test.for([
  [{ data: null }, undefined, []],
  [
    {
      data: [
        { id: "a", max_model_len: 4000 },
        { id: "b", meta: { n_ctx: 8000 } },
        { id: "c", context_window: 9000 },
      ],
    },
    undefined,
    [4000, 8000, 9000],
  ],
  [
    { data: [{ id: "a", owned_by: "library" }, { id: "b" }] },
    { "/api/ps": { models: [{ model: "a", context_length: 4096 }] } },
    [4096, undefined],
  ],
  [
    { data: [{ id: "a", owned_by: "organization_owner" }] },
    {
      "/api/v1/models": {
        models: [{ loaded_instances: [{ id: "a", config: { context_length: 2048 } }] }],
      },
    },
    [2048],
  ],
  [{ data: [{ id: "a", owned_by: "library" }] }, undefined, [undefined]],
])("windows are read from %j", async ([list, own, windows], { onTestFinished }) => {
  const pages = { "/v1/models": list, ...own };
  const server = await serve(({ url }, response) =>
    sendJson(response, pages[url.pathname] ?? {}, pages[url.pathname] ? 200 : 404),
  );
  onTestFinished(server.close);
  const models = await connect("custom", { baseUrl: `${server.url}/v1` }).listModels();
  expect(models.map(({ windowTokens }) => windowTokens)).toEqual(windows);
});
