import { expect } from "vitest";
import { sendJson } from "../support/loopback";
import { onDatabase } from "../support/seed";
import { until } from "../support/until";
import { callTool, toolTest as test } from "./calling";

test("the model gets each result and goes on, step by step", async ({ me, model }) => {
  model.callsTool("calculate", { expression: "6 * 7" });
  model.callsTool("calculate", { expression: "42 + 1" });
  model.says("It is 43.");
  const { parts, metadata } = await me.finished(await me.ask("Go"));

  expect(
    parts
      .filter(({ type }) => type !== "step-start")
      .map((part) => part.output?.result ?? part.text),
  ).toEqual(["42", "43", "It is 43."]);
  expect(model.lastPrompt.map(([role]) => role)).toEqual([
    "user",
    "assistant",
    "tool",
    "assistant",
    "tool",
  ]);
  expect(JSON.parse(model.lastPrompt[2][1]).result).toBe("42");
  expect(metadata.usage).toMatchObject({ inputTokens: 33, outputTokens: 21 });
});

test("after twelve tool steps the model must answer", async ({ me, model }) => {
  for (let step = 0; step < 12; step++) model.callsTool("getCurrentTime");
  const reply = await me.ask("Loop");
  expect(reply.text).toBe("Fine.");
  expect(model.calls.map((call) => call.tool_choice)).toEqual([...Array(12).fill("auto"), "none"]);
  expect(JSON.stringify(model.calls.at(-1).messages)).toContain("Give your final answer now");
});

test.for([
  ["0.1 + 0.2", "0.3"],
  ["2**10 + ln(1)", "1024"],
  ["2^64", "18446744073709551616"],
  ["1 / 3", "0.33333333333333333333"],
  ["12 inch to cm", "30.48 cm"],
  ["x = 3; x^2", "9"],
  ["det([1, 2; 3, 4])", "-2"],
  ["sqrt(-4)", "2i"],
])("calculate: %s is %s", async ([expression, result], { call }) => {
  expect((await call("calculate", { expression })).output.result).toBe(result);
});

test.for([
  ["2 +", /Unexpected end/],
  ["process.exit(1)", /Undefined symbol process/],
  ['sqrt.constructor("return 1")', /No access/],
  ["ones(30000, 30000)", /too much memory|more than 5 seconds/],
  ["f(n) = n < 1 ? 0 : f(n - 1) + f(n - 1); f(60)", /more than 5 seconds/],
])("calculate: %s fails, and the server stays well", async ([expression, error], { call, me }) => {
  expect((await call("calculate", { expression })).errorText).toMatch(error);
  expect(await me.read("/api/health")).toEqual({ status: "ok" });
});

test("getCurrentTime uses the user's zone, or a named one", async ({ call, app }) => {
  await onDatabase(app, (sql) => sql`update users set time_zone = 'Asia/Kolkata'`);
  const { output } = await call("getCurrentTime", "");
  expect(output).toMatchObject({ timeZone: "Asia/Kolkata", utcOffset: "+05:30" });
  expect(output.time).toBe(
    new Date(Date.parse(output.utc) + 5.5 * 3_600_000).toISOString().slice(11, 16),
  );
  expect((await call("getCurrentTime", { timeZone: "Asia/Tokyo" })).output.utcOffset).toBe(
    "+09:00",
  );
  expect((await call("getCurrentTime", { timeZone: "Mars/Base" })).errorText).toContain(
    "not an IANA time zone",
  );
});

test("getWeather gives now, the next hours and the next days, in the place's own time", async ({
  call,
  site,
}) => {
  const { output } = await call("getWeather", { place: "Paris, Texas" });
  expect(site.weather.requests.at(-1)).toMatchObject({ latitude: "33.7", timezone: "auto" });
  expect(output).toMatchObject({
    place: "Paris, Texas, United States",
    current: { temperature: 14.2, condition: "Partly cloudy" },
  });
  expect(output.hourly[0]).toMatchObject({ time: "2026-03-02T10:00", temperature: 15 });
  expect(output.daily.map(({ high }) => high)).toEqual([19, 18.4, 16, 15, 17, 20, null]);
});

test("getWeather names what went wrong", async ({ call, site }) => {
  expect((await call("getWeather", { place: "Atlantis" })).errorText).toMatch(
    /^No place called "Atlantis"/,
  );
  site.weather.next = (response) =>
    sendJson(response, { error: true, reason: "Daily API request limit exceeded" }, 429);
  expect((await call("getWeather", { place: "Lisbon" })).errorText).toContain("limit is used up");
  site.weather.next = (response) => response.end("<html>");
  expect((await call("getWeather", { place: "Lisbon" })).errorText).toContain("could not be read");
});

test.for([
  ["cut-off arguments", "getWeather", '{"town":', "Its input is not valid JSON."],
  ["a wrong field", "getWeather", '{"town":"Oslo"}', /^Its input is not valid\. place: /],
  ["a tool that does not exist", "launch rocket!", "{}", "There is no tool named launch rocket!."],
])(
  "%s gives a tool error, and later prompts are valid",
  async ([, name, input, words], { call }) => {
    expect(await call(name, input)).toMatchObject({
      state: "output-error",
      errorText: expect.stringMatching(words),
    });
  },
);

test("Stop during a slow tool ends the tool, and the call has a result in the next prompt", async ({
  me,
  model,
  site,
}) => {
  let toolRequest;
  site.weather.next = (response) => {
    toolRequest = response;
  };
  model.callsTool("getWeather", { place: "Lisbon" });
  const reply = await me.send("Weather?");
  await until(() => toolRequest);
  await reply.first("tool-input-available");
  await me.stop(reply);
  await expect.poll(() => toolRequest.closed).toBe(true);

  expect((await me.ask("Never mind", { id: reply.chatId })).metadata.status).toBe("complete");
  expect(model.lastPrompt.map(([role]) => role)).toEqual([
    "user",
    "assistant",
    "tool",
    "assistant",
    "user",
  ]);
});

test("getStockPrice measures the change from yesterday's close, not the month's first", async ({
  call,
}) => {
  expect((await call("getStockPrice", { symbol: "acme" })).output).toMatchObject({
    summary: "ACME is at 41.5 USD, up 3.75% on the day.",
    name: "Acme Inc.",
    change: 1.5,
    closes: [38, 39.2, 38.6, 40.4, 40, 41.5],
  });
});

test("getStockPrice names what went wrong", async ({ call, site }) => {
  const errorFor = async (symbol) => (await call("getStockPrice", { symbol })).errorText;
  expect(await errorFor("^NONE")).toContain("does not know this symbol");
  expect(site.web.requests.at(-1).url.pathname).toBe("/v8/finance/chart/%5ENONE");
  site.web.next = (response) => sendJson(response, "Too Many Requests", 429);
  expect(await errorFor("BUSY")).toContain("unavailable just now");
  site.web.next = (response) => sendJson(response, { chart: { result: [{ meta: {} }] } });
  expect(await errorFor("BARE")).toContain("has no price");
});

test("with a Finnhub key, prices come from there", async ({ site, me, model }) => {
  const there = { me: me.at(await site.addInstance({ FINNHUB_API_KEY: "finnhub-key" })), model };
  expect((await callTool(there, "getStockPrice", { symbol: "ACME" })).output).toMatchObject({
    service: "Finnhub",
    price: 39,
    percent: -2.5,
  });
  expect((await callTool(there, "getStockPrice", { symbol: "NONE" })).errorText).toContain(
    "does not know",
  );
});

test.for([
  ["bar", [1, -2], undefined],
  ["line", [1], /one value for each label/],
  ["pie", [1, -2], /none negative/],
])("showChart: a %s chart of %j", async ([type, values, error], { call }) => {
  const series = [{ name: "Cups", values }];
  const { errorText, output } = await call("showChart", {
    type,
    title: "Tea",
    labels: ["a", "b"],
    series,
  });
  expect(errorText ?? output.summary).toMatch(error ?? "The user sees the bar chart");
});

test("searchChats finds the user's own chats, with links, and nobody else's", async ({
  call,
  site,
  me,
}) => {
  await (await site.member()).ask("Their oolong secret");
  const mine = await me.ask("My oolong order");
  const { output } = await call("searchChats", { query: "oolong" }, "Find oolong");
  expect(output.chats).toMatchObject([
    {
      snippet: "My oolong order",
      url: expect.stringContaining(`${site.app.url}/chats/${mine.chatId}`),
    },
  ]);
});

test("a shared link leaves out calls that hold the user's other data", async ({ me, model }) => {
  await me.fetch("/api/tasks", { json: { title: "See the dentist" } });
  model.callsTool("listTasks");
  model.callsTool("calculate", { expression: "1234 * 2" });
  const { chatId } = await me.ask("Go");
  await me.fetch(`/api/chats/${chatId}/share`, { method: "PUT", json: {} });
  const [{ url }] = (await me.read("/api/shares")).shares;
  const page = await (await fetch(url)).text();
  expect(page).toContain("2468");
  expect(page).not.toContain("dentist");
});

test.for([
  ["listTasks", { includeDone: null }, {}],
  ["listTasks", { includeDone: "true" }, { includeDone: true }],
  [
    "showChart",
    { type: "bar", title: "T", labels: "[2020]", series: [{ name: "A", values: ["1.5"] }] },
    { labels: ["2020"], series: [{ values: [1.5] }] },
  ],
])("%s takes %j as it was meant", async ([name, input, meant], { call }) => {
  expect(await call(name, input)).toMatchObject({ state: "output-available", input: meant });
});
