import { expect } from "vitest";
import { testWith } from "../support/fixtures";
import { textOf } from "../support/person";

const test = testWith({ MODEL_IDLE_SECONDS: "1" });

test("a provider's error is stored in plain words, and the next message works", async ({
  me,
  model,
}) => {
  model.fails(401, {
    error: { message: `Incorrect API key provided: ${model.settings.OPENAI_API_KEY}` },
  });
  const reply = await me.ask("First");
  const { messages } = await me.open(reply);
  expect(messages[1].metadata).toMatchObject({
    status: "failed",
    error: { code: "bad_key", message: expect.stringContaining("OPENAI_API_KEY") },
  });
  expect(reply.of("error")).toEqual([
    { type: "error", errorText: messages[1].metadata.error.message },
  ]);
  expect(JSON.stringify([reply.chunks, messages])).not.toContain(model.settings.OPENAI_API_KEY);

  await me.ask("Second", { id: reply.chatId });
  expect(model.lastPrompt).toEqual([["user", "First\n\nSecond"]]);
});

test.for([
  ["an empty 200", ({ response }) => response.end()],
  ["a finish with no text", (answer) => answer.finish()],
  ["headers and then silence", ({ response }) => response.flushHeaders()],
  ["nothing at all", () => {}],
])("%s is a failure, never a success", async ([, turn], { me, model }) => {
  model.otherwise = turn;
  const reply = await me.ask("Hi");
  expect(reply.metadata).toMatchObject({
    status: "failed",
    error: { message: expect.stringMatching(/try again/i) },
  });
  await expect.poll(() => model.calls.every(({ closed }) => closed)).toBe(true);
});

test("a connection that closes mid-sentence keeps its words and fails", async ({ me, model }) => {
  model.does((answer) => {
    for (const content of ["The answer", " is", " forty"]) answer.delta({ content });
    answer.hangUp();
  });
  model.otherwise = ({ response }) => response.destroy();
  const stored = await me.finished(await me.ask("Hi"));
  expect([textOf(stored), stored.metadata.status]).toEqual(["The answer is forty", "failed"]);
});
