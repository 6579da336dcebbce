import { expect } from "vitest";
import { testWith } from "../support/fixtures";
import { story } from "../support/model";
import { textOf } from "../support/person";

const test = testWith({ FALLBACK_MODELS: "swift-1,sage-2,unlisted-3" });

const modelsCalled = (model) => model.calls.map((call) => call.model);

test("after its retries a model gives way to the next, and the message says who answered", async ({
  me,
  model,
}) => {
  for (let tries = 0; tries < 3; tries++) model.fails(529, "", { "retry-after": "0" });
  const { metadata } = await me.finished(await me.ask("Hi"));
  expect(modelsCalled(model)).toEqual(["swift-1", "swift-1", "swift-1", "sage-2"]);
  expect(metadata).toMatchObject({
    status: "complete",
    model: "sage-2",
    notes: [{ text: "swift-1 failed (overloaded), so Sage 2 answered." }],
  });
  expect(metadata.attempts.map((attempt) => attempt.model)).toEqual(modelsCalled(model));
});

test("in mid-reply, the next model goes on from the words that were shown", async ({
  me,
  model,
}) => {
  model.callsTool("calculate", { expression: "6 * 7" });
  model.does((answer) => {
    answer.delta({ content: story(20) });
    answer.hangUp();
  });
  model.goesOn(story(40));
  const reply = await me.ask("Go");
  const { parts } = await me.finished(reply);

  expect(reply.text).toBe(story(40));
  expect(parts.filter(({ type }) => type !== "step-start")).toMatchObject([
    { output: { result: "42" } },
    { text: story(40) },
  ]);
  expect([reply.metadata.model, reply.outcomes]).toEqual([
    "sage-2",
    ["called_tools", "cut_off", "answered"],
  ]);
});

test("a tool call that broke off is not run", async ({ me, model, site }) => {
  const call = {
    index: 0,
    id: "cut",
    function: { name: "getWeather", arguments: '{"place":"Oslo"}' },
  };
  model.streams({ choices: [{ delta: { tool_calls: [call] } }] });
  const stored = await me.finished(await me.ask("Go"));
  expect([textOf(stored), site.weather.requests]).toEqual(["Fine.", []]);
  expect(stored.parts.find(({ toolCallId }) => toolCallId).errorText).toContain("was not run");
});

test("when all fail, the chosen model's failure is the one to mend", async ({ me, model }) => {
  for (const status of [402, 404, 400]) model.fails(status);
  const { metadata } = await me.ask("Hi");
  expect(modelsCalled(model)).toEqual(["swift-1", "sage-2", "unlisted-3"]);
  expect(metadata).toMatchObject({
    model: "swift-1",
    error: { code: "no_credit", message: expect.stringContaining("failed too") },
  });
});

test("what a content filter stopped is not asked of another model", async ({ me, model }) => {
  model.says("Well", { finish: "content_filter" });
  const reply = await me.ask("Hi");
  expect([reply.text, reply.metadata.error.code, model.calls.length]).toEqual([
    "Well",
    "content_filter",
    1,
  ]);
});
