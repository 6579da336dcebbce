import { test as base } from "../support/fixtures";
import { story } from "../support/model";
import { textOf } from "../support/person";
import { onDatabase } from "../support/seed";
import { until } from "../support/until";

const STORY = story(80);
const TAKEOVER_MS = 15_000;

const codesOf = ({ metadata }) => metadata.notes?.map(({ code }) => code);
const outcomesOf = ({ metadata }) => metadata.attempts.map(({ outcome }) => outcome);

const test = base.extend({
  /** An instance to break, with `me` on it. `elsewhere` is the same user on one that lives on. */
  pair: async ({ site, me, model }, use) => {
    const app = await site.addInstance();
    await use({ site, app, model, me: me.at(app), elsewhere: me });
  },
});

async function halfTold({ me, model }) {
  const turn = model.says(STORY, { pauseAfter: 40 });
  const reply = await me.send("Tell me a story");
  await reply.firstWords(40);
  return Object.assign(reply, turn);
}

test("after kill -9 another instance takes over within 15 s, and the reply is one message", async ({
  pair,
  expect,
}) => {
  const { app, me, elsewhere, model } = pair;
  const reply = await halfTold({ me, model });
  const follower = await elsewhere.resume(reply);
  model.goesOn(STORY);
  await app.crash();

  const stored = await elsewhere.finished(reply, TAKEOVER_MS);
  expect(stored.parts.filter(({ type }) => type === "text")).toMatchObject([{ text: STORY }]);
  expect([stored.id, stored.metadata.status, codesOf(stored)]).toEqual([
    reply.id,
    "complete",
    ["resumed"],
  ]);
  expect(outcomesOf(stored)).toEqual(["lost", "answered"]);
  expect((await follower.ended).text).toBe(STORY);
  expect(await elsewhere.transcript(reply)).toHaveLength(2);
});

test("a finished tool call is not run again, and one that was under way is reported as unknown", async ({
  pair,
  expect,
}) => {
  const { site, app, me, elsewhere, model } = pair;
  model.callsTool("getWeather", { place: "Lisbon" });
  model.does((answer) => {
    site.weather.next = () => {};
    const call = {
      index: 0,
      id: "second",
      function: { name: "getWeather", arguments: '{"place":"Paris"}' },
    };
    answer.delta({ tool_calls: [call] });
    answer.finish("tool_calls");
  });
  const reply = await me.send("Weather?");
  await until(() => site.weather.requests.some(({ name }) => name === "Paris"));
  await app.crash();

  const { parts, metadata } = await elsewhere.finished(reply);
  expect(metadata.status).toBe("complete");
  expect(parts.filter(({ toolCallId }) => toolCallId)).toMatchObject([
    { state: "output-available" },
    { state: "output-error", errorText: expect.stringContaining("not known whether") },
  ]);
  expect(site.weather.requests.flatMap(({ name }) => name ?? [])).toEqual(["Lisbon", "Paris"]);
  expect(model.lastPrompt.at(-1)).toEqual(["tool", expect.stringContaining("not known whether")]);
});

test("a reply that is more than an hour old is interrupted, not resumed", async ({
  pair,
  expect,
}) => {
  const { app, me, elsewhere, model } = pair;
  const reply = await halfTold({ me, model });
  await onDatabase(app, (sql) => sql`update runs set started_at = now() - interval '61 minutes'`);
  await app.crash();
  const stored = await elsewhere.finished(reply);
  expect([stored.metadata.status, textOf(stored), model.calls.length]).toEqual([
    "interrupted",
    story(40),
    1,
  ]);
});

test("Stop works on a reply whose instance is dead, and nobody resumes it", async ({
  pair,
  expect,
}) => {
  const { app, me, elsewhere, model } = pair;
  const reply = await halfTold({ me, model });
  await app.crash();
  await elsewhere.stop(reply);
  const stored = (await elsewhere.open(reply)).messages[1];
  expect([stored.metadata.status, textOf(stored), outcomesOf(stored)]).toEqual([
    "stopped",
    story(40),
    ["stopped"],
  ]);
});

test("on SIGTERM an instance takes no more work, lets a short reply finish, and hands the rest over", async ({
  pair,
  expect,
}) => {
  const { app, me, elsewhere, model } = pair;
  const [short, long] = [await halfTold({ me, model }), await halfTold({ me, model })];
  model.goesOn(STORY);

  const signalledAt = Date.now();
  const exited = app.stop("SIGTERM");
  await until(() => app.output.includes("Stopping"));
  expect(
    await me.post("More").then(
      ({ status }) => status,
      () => 503,
    ),
  ).toBe(503);
  short.goOn();
  expect((await short.ended).text).toBe(STORY);
  expect(await exited).toBe(0);
  expect(Date.now() - signalledAt).toBeLessThan(10_000);

  expect(codesOf(await elsewhere.finished(short))).toBeUndefined();
  const handedOver = await elsewhere.finished(long);
  expect([textOf(handedOver), codesOf(handedOver)]).toEqual([STORY, ["resumed"]]);
});

test("a frozen instance that wakes after the takeover cannot write", async ({ pair, expect }) => {
  const { app, me, elsewhere, model } = pair;
  const turn = model.says(`${story(40)} stale words`, { pauseAfter: 40 });
  const reply = await me.send("Tell me a story");
  await reply.firstWords(40);
  const goOn = Promise.withResolvers();
  model.goesOn(STORY, { pauseAfter: 20, pause: goOn.promise });

  app.freeze();
  turn.goOn();
  await (await elsewhere.resume(reply)).firstWords(45);
  app.thaw();
  await reply.firstWords(45);
  goOn.resolve();

  expect((await reply.ended).text).toBe(STORY);
  expect(textOf(await me.finished(reply))).toBe(STORY);
});

test("a slow but living reply is never taken over", async ({ pair, expect }) => {
  const { me, model } = pair;
  const reply = await halfTold({ me, model });
  // Four heartbeats are longer than any takeover takes.
  await until(() => reply.heartbeats >= 4, "a long silence", 30_000);
  reply.goOn();
  expect([(await reply.ended).text, model.calls.length, reply.metadata.notes]).toEqual([
    STORY,
    1,
    undefined,
  ]);
});

test.concurrent("the restarted instance takes over too, and a model that starts again repeats nothing", async ({
  stage,
  expect,
}) => {
  const { app, me, model } = await stage();
  const reply = await halfTold({ me, model });
  model.says(STORY, { wordMs: 2 });
  await app.crashAndRestart();
  expect(textOf(await me.finished(reply))).toBe(STORY);
});

test.concurrent("after two failed takeovers it is interrupted, and Continue finishes the same message", async ({
  stage,
  expect,
}) => {
  const { app, me, model } = await stage();
  const reply = await halfTold({ me, model });
  model.otherwise = () => {};
  for (const calls of [2, 3]) {
    await app.crashAndRestart();
    await until(() => model.calls.length === calls, "a takeover");
  }
  await app.crashAndRestart();
  const stored = await me.finished(reply);
  expect([stored.metadata.status, textOf(stored), model.calls.length]).toEqual([
    "interrupted",
    story(40),
    3,
  ]);

  model.goesOn(STORY);
  expect((await (await me.continue(reply)).ended).text).toBe(STORY);
  const { messages } = await me.open(reply);
  expect(messages.map(textOf)).toEqual(["Tell me a story", STORY]);
  expect([messages[1].metadata.status, messages[1].metadata.error]).toEqual([
    "complete",
    undefined,
  ]);
}, 150_000);

test.concurrent("handing over is no failure, however many deploys a reply meets", async ({
  stage,
  expect,
}) => {
  const { app, me, model } = await stage();
  const reply = await halfTold({ me, model });
  model.does(() => {});
  model.does(() => {});
  model.goesOn(STORY);
  for (const calls of [2, 3, 4]) {
    await app.restart();
    await until(() => model.calls.length === calls, "a takeover");
  }
  expect(textOf(await me.finished(reply))).toBe(STORY);
});
