import { expect } from "vitest";
import { testWith } from "../support/fixtures";
import { story } from "../support/model";
import { refusalOf, textOf } from "../support/person";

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

test("a passing failure is retried after Retry-After, with a status, and each attempt is recorded", async ({
  me,
  model,
}) => {
  const times = [];
  model.fails(
    429,
    { error: { code: "rate_limit_exceeded", message: "Slow down" } },
    { "retry-after": "2" },
  );
  model.fails(503, "<html>Bad gateway</html>", { "retry-after-ms": "10" });
  model.script = model.script.map((turn) => (answer) => turn(answer, times.push(Date.now())));
  const reply = await me.ask("Hi");

  expect(times[1] - times[0]).toBeGreaterThanOrEqual(1990);
  expect(reply.statuses).toContain("The model server is limiting requests. Trying again in 2 s");
  const { metadata } = await me.finished(reply);
  expect([reply.text, metadata.status]).toEqual(["Fine.", "complete"]);
  expect(metadata.attempts).toMatchObject(
    ["rate_limit", "overloaded", "answered"].map((outcome) => ({ model: "swift-1", outcome })),
  );
});

test.for([
  [
    "no_credit",
    429,
    { error: { type: "insufficient_quota", message: "You exceeded your current quota" } },
    {},
    /credit/,
  ],
  [
    "rate_limit",
    429,
    { error: { message: "Later" } },
    { "retry-after": "1800" },
    /Try again in 30 minutes/,
  ],
  ["context_overflow", 400, { error: { code: "context_length_exceeded" } }, {}, /Shorten it/],
  [
    "refused",
    400,
    { error: { message: "Odd key sk-test-key-0123456789 here" } },
    {},
    /\(“Odd key … here”\)/,
  ],
])(
  "%s is not retried where that cannot succeed",
  async ([code, status, body, headers, words], { me, model }) => {
    model.fails(status, body, headers);
    // Longer than all else in the prompt, so that nothing can be left out.
    const reply = await me.ask("Hi ".repeat(5000));
    expect(reply.metadata.error).toEqual({ code, message: expect.stringMatching(words) });
    expect(model.calls).toHaveLength(1);
  },
);

test("regenerating four times against a 503 leaves a valid tree", async ({ me, model }) => {
  model.otherwise = ({ response }) => response.writeHead(503, { "retry-after": "0" }).end();
  const message = { id: "the-question", role: "user", parts: [{ type: "text", text: "Hi" }] };
  const ids = [];
  for (const trigger of ["submit-message", ...Array(4).fill("regenerate-message")])
    ids.push((await me.ask("", { id: "regenerated-chat", message, trigger })).id);

  const { messages } = await me.open({ chatId: "regenerated-chat" });
  expect(messages).toMatchObject([
    { id: message.id },
    { metadata: { siblingIds: ids, error: { code: "overloaded" } } },
  ]);
  expect(model.calls).toHaveLength(15);
});

test("a reply that is cut off by the length limit can be continued, in the same message", async ({
  me,
  model,
}) => {
  model.says(story(30), { finish: "length" });
  const reply = await me.ask("Go");
  expect(reply.metadata).toMatchObject({ status: "complete", finishReason: "length" });

  model.goesOn(story(60));
  await (await me.continue(reply)).ended;
  const { messages } = await me.open(reply);
  expect(messages.map(textOf)).toEqual(["Go", story(60)]);
  expect(messages[1].metadata).toMatchObject({
    finishReason: "stop",
    usage: { outputTokens: 14, estimated: false },
  });
  const again = me.fetch(`/api/chat/${reply.chatId}/continue`, { json: { messageId: reply.id } });
  expect(await refusalOf(again)).toMatchObject({ status: 409, code: "cannot_continue" });
});

test("a reply that was answered can no longer be continued", async ({ me, model }) => {
  model.says("Half", { finish: "length" });
  const reply = await me.ask("Go");
  await me.ask("Next", { id: reply.chatId });
  await expect(me.continue(reply)).rejects.toThrow("cannot_continue");
});

test("a limit that is spent wholly on reasoning is a failure that says so", async ({
  me,
  model,
}) => {
  model.says("", { reasoning: "Let me think", finish: "length" });
  expect((await me.ask("Go")).metadata.error.message).toContain("length limit before");
});

test("a send to a chat that was deleted elsewhere does not bring it back", async ({ me }) => {
  const reply = await me.ask("Hi");
  await me.delete(reply);
  expect(await refusalOf(me.post("Again", { id: reply.chatId, existing: true }))).toMatchObject({
    status: 404,
  });
  expect((await me.read("/api/chats")).chats).toEqual([]);
});

test("an empty answer is a failure also when the reply already has words", async ({
  me,
  model,
}) => {
  model.says("First, you", { finish: "length" });
  const reply = await me.ask("Go");
  model.says("", { reasoning: "Nothing to add" });
  const { text, metadata } = await (await me.continue(reply)).ended;
  expect([text, metadata.status, metadata.error.code]).toEqual([
    "First, you",
    "failed",
    "empty_reply",
  ]);
});

test("a model that will not stop calling tools is told so by name", async ({ me, model }) => {
  for (let step = 0; step < 14; step++) model.callsTool("getCurrentTime");
  const reply = await me.ask("Loop");
  expect([reply.metadata.error.code, reply.of("tool-output-available").length]).toEqual([
    "too_many_steps",
    12,
  ]);
});
