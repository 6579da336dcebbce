import Papa from "papaparse";
import { expect } from "vitest";
import { testWith } from "../support/fixtures";
import { story } from "../support/model";
import { onDatabase } from "../support/seed";
import { ADMIN } from "../support/site";

const PRICED = {
  id: "priced",
  pricing: { prompt: "0.000002", completion: "0.00001", input_cache_read: "0.0000005" },
};
const ROUTER = { id: "router", pricing: { prompt: "-1", completion: "-1" } };
const test = testWith({
  ...ADMIN,
  FALLBACK_MODELS: "router",
  models: [PRICED, ROUTER, { id: "=cmd()" }],
});

const USAGE = {
  prompt_tokens: 1000,
  completion_tokens: 200,
  prompt_tokens_details: { cached_tokens: 400 },
  completion_tokens_details: { reasoning_tokens: 50 },
};

async function callsOf(person, purpose = "reply") {
  const { calls } = await person.read("/api/usage/calls");
  return calls.filter((call) => call.purpose === purpose).reverse();
}

test("a reply and its title are recorded with their tokens, cost and time, and outlive the chat", async ({
  me,
  model,
}) => {
  model.wholeUsage = { prompt_tokens: 30, completion_tokens: 4 };
  model.says("Hello there", { usage: USAGE });
  const reply = await me.ask("Hi");
  await expect
    .poll(() => callsOf(me, "title"))
    .toMatchObject([{ inputTokens: 30, outputTokens: 4, costUsd: 0.0001, estimated: false }]);
  await me.delete(reply);
  expect(await callsOf(me)).toMatchObject([
    {
      model: "priced",
      provider: "openai",
      outcome: "answered",
      attempt: 1,
      inputTokens: 1000,
      cachedInputTokens: 400,
      outputTokens: 200,
      reasoningTokens: 50,
      estimated: false,
      costUsd: 0.0034,
      costSource: "prices",
      firstTokenMs: expect.any(Number),
    },
  ]);
  expect((await me.read("/api/usage")).totals).toMatchObject({
    requests: 2,
    inputTokens: 1030,
    outputTokens: 204,
    costUsd: 0.0035,
    unknownCosts: 0,
  });
});

test.for([
  ["the provider's own figure", "priced", { cost: 0.5 }, 0.5],
  ["its own figure of nothing", "router", { cost: 0 }, 0],
  [
    "its fee and the upstream charge",
    "router",
    { cost: 0.01, is_byok: true, cost_details: { upstream_inference_cost: 0.2 } },
    0.21,
  ],
  ["not a fee alone", "router", { cost: 0, is_byok: true }, null],
  [
    "not twice its figure",
    "router",
    { cost: 0.2, cost_details: { upstream_inference_cost: 0.2 } },
    0.2,
  ],
  ["unknown without prices", "router", {}, null],
])("the cost is %s", async ([, name, figures, costUsd], { me, model }) => {
  model.says("Hello", { usage: { ...USAGE, ...figures } });
  await me.ask("Hi", { model: name });
  expect(await callsOf(me)).toMatchObject([{ costUsd }]);
});

test("unknown costs never add up to zero, and an admin's prices count from then on", async ({
  site,
  me,
}) => {
  const admin = await site.admin();
  const { chatId: id } = await me.ask("Hi", { model: "=cmd()" });
  await expect
    .poll(async () => (await me.read("/api/usage")).totals)
    .toMatchObject({ costUsd: null, unknownCosts: 2 });
  await admin.act("correctModel", {
    model: "=cmd()",
    windowTokens: null,
    prices: { input: 1000, output: 0 },
  });
  await me.ask("Hi", { id, model: "=cmd()" });
  expect((await me.read("/api/usage")).totals).toMatchObject({ costUsd: 0.011, unknownCosts: 2 });

  const csv = await (await me.fetch("/api/usage/export")).text();
  const { data } = Papa.parse(csv, { header: true, skipEmptyLines: true });
  expect(data.map(({ model, cost_usd }) => [model, cost_usd])).toEqual([
    ["'=cmd()", "0.011"],
    ["'=cmd()", "unknown"],
    ["'=cmd()", "unknown"],
  ]);
});

test("the log shows steps, retries and fallbacks; a refused call is free", async ({
  me,
  model,
}) => {
  model.callsTool("getCurrentTime");
  model.fails(429, undefined, { "retry-after": "0" });
  model.fails(401);
  await me.ask("Hi");
  expect(
    (await callsOf(me)).map((call) => [
      call.attempt,
      call.model,
      call.cause,
      call.outcome,
      call.inputTokens,
      call.costUsd,
    ]),
  ).toEqual([
    [1, "priced", null, "called_tools", 11, 0.000092],
    [2, "priced", null, "rate_limit", 0, 0],
    [3, "priced", "retry", "bad_key", 0, 0],
    [4, "router", "fallback", "answered", 11, null],
  ]);
});

test.for([
  ["stopped", (me, reply) => me.stop(reply)],
  ["deleted with its chat", (me, reply) => me.delete(reply)],
])("a reply that is %s is recorded once, as an estimate", async ([, end], { me, model }) => {
  model.says(story(200), { pauseAfter: 100 });
  const reply = await me.send("Hi");
  const shown = await reply.firstWords(100);
  await end(me, reply);
  await expect.poll(() => model.calls[0].closed).toBe(true);
  await expect
    .poll(() => callsOf(me))
    .toMatchObject([
      { outcome: "stopped", estimated: true, outputTokens: Math.ceil(shown.length / 4) },
    ]);
  expect((await callsOf(me))[0].inputTokens).toBeGreaterThan(100);
});

test("a server that reports no usage is estimated, and marked", async ({ me, model }) => {
  model.says("Twelve chars", { usage: null });
  await me.ask("Hi");
  expect(await callsOf(me)).toMatchObject([
    { outputTokens: 3, estimated: true, costSource: "prices" },
  ]);
});

test.for([
  [{ prompt_tokens: 0, completion_tokens: 0 }, [expect.toSatisfy((count) => count > 100), 3, true]],
  [
    { prompt_tokens: -5000, completion_tokens: 5 },
    [expect.toSatisfy((count) => count > 100), 5, true],
  ],
  [{ prompt_tokens: 5000 }, [5000, 3, true]],
  [{ prompt_tokens: 10.5, completion_tokens: 5 }, [11, 5, false]],
  [{ prompt_tokens: 100, completion_tokens: 10, total_tokens: 5110 }, [100, 5010, false]],
  [
    {
      prompt_tokens: 10,
      completion_tokens: 10,
      completion_tokens_details: { reasoning_tokens: 50 },
    },
    [10, 60, false],
  ],
])(
  "the usage %j is neither a false zero nor too little",
  async ([usage, expected], { me, model }) => {
    model.says("Twelve chars", { usage });
    await me.ask("Hi");
    const [{ inputTokens, outputTokens, estimated }] = await callsOf(me);
    expect([inputTokens, outputTokens, estimated]).toEqual(expected);
  },
);

test("a call that fails in mid-stream costs what the provider says", async ({ me, model }) => {
  model.streams(
    { choices: [{ delta: { content: "Half" } }] },
    {
      choices: [{ delta: {}, finish_reason: "error" }],
      error: { message: "Invalid API key" },
      usage: { ...USAGE, cost: 30 },
    },
  );
  await me.ask("Hi");
  expect((await callsOf(me))[0]).toMatchObject({
    outcome: "bad_key",
    costUsd: 30,
    estimated: false,
  });
});

test("the report groups by UTC day and model with true medians, and the log pages", async ({
  site,
  app,
}) => {
  const sam = await site.member();
  await onDatabase(
    app,
    (sql) => sql`
    insert into calls (key, user_id, purpose, model, provider, attempt, outcome, input_tokens, cached_input_tokens,
      output_tokens, reasoning_tokens, estimated, cost_usd, first_token_ms, created_at)
    select gen_random_uuid(), ${sam.id}, 'reply', 'm' || n % 2, 'p', 1, 'answered', 10, 0, 1, 0, false, 0.1, n * n,
      date_trunc('day', now(), 'UTC') - (n / 2001) * interval '7 days'
    from generate_series(1, 2100) n`,
  );
  const week = await sam.read("/api/usage?days=7");
  expect(week.totals).toMatchObject({
    requests: 2000,
    costUsd: 200,
    medianFirstTokenMs: (1000 ** 2 + 1001 ** 2) / 2,
  });
  expect(week.byDayAndModel.map(({ day, requests }) => [day, requests])).toEqual(
    Array(2).fill([week.days[6], 1000]),
  );
  const admin = await site.admin();
  expect((await admin.read("/api/admin/usage?days=8")).byUser).toContainEqual(
    expect.objectContaining({ user: sam.account.login, requests: 2100 }),
  );

  const first = await sam.read("/api/usage/calls");
  const second = await sam.read(`/api/usage/calls?cursor=${first.nextCursor}`);
  expect(second.calls[0].id).toBe(first.calls.at(-1).id - 1);
  expect(
    (await (await admin.fetch(`/api/admin/usage/export?userId=${sam.id}`)).text())
      .trim()
      .split("\n"),
  ).toHaveLength(2101);
});

test("admins get feedback as counts by model, without the comments", async ({ site, me }) => {
  for (const rating of ["up", "down", "down"]) {
    const { chatId: id, id: messageId } = await me.ask("Hi");
    await me.act("rateReply", {
      id,
      messageId,
      feedback: { rating, comment: 'Secret \0 "rating":"up"' },
    });
  }
  expect(await (await site.admin()).read("/api/admin/feedback")).toEqual({
    feedback: [{ model: "priced", up: 1, down: 2 }],
  });
});

test("a call that was lost in a crash is recorded by whoever takes over", async ({
  site,
  me,
  model,
}) => {
  const other = await site.addInstance();
  model.says(story(60), { pauseAfter: 40 });
  model.goesOn(story(60));
  const reply = await me.at(other).send("Hi");
  const shown = await reply.firstWords(40);
  await other.crash();
  await me.finished(reply, 30_000);
  expect(await callsOf(me)).toMatchObject([
    { outcome: "lost", estimated: true, outputTokens: Math.ceil(shown.length / 4) },
    { outcome: "answered", cause: "takeover", estimated: false },
  ]);
});
