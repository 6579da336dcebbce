import { expect } from "vitest";
import { testWith } from "../support/fixtures";
import { sendJson } from "../support/loopback";
import { addMessages, onDatabase } from "../support/seed";

const test = testWith({ models: [{ id: "roomy" }, { id: "small", context_length: 4000 }] });

const PADDING = " and so on".repeat(40);
const sizeOf = ({ messages, tools }) => JSON.stringify([messages, tools]).length / 4;

/** About 10,000 tokens. */
async function longChat(app, me) {
  const reply = await me.ask("The very first");
  await addMessages(app, reply, 100, PADDING);
  return reply.chatId;
}

test("older turns give way to a stored summary, which later turns use again", async ({
  app,
  me,
  model,
}) => {
  const id = await longChat(app, me);
  const { metadata, statuses } = await me.ask("Next", { id, model: "small" });
  const sent = model.calls.at(-1);
  const firstKept = Number(/\]\n\nMessage (\d+)/.exec(model.lastPrompt[0][1])[1]);

  expect(sizeOf(sent)).toBeLessThan(3000);
  expect(model.lastPrompt[0][1]).toContain("A scripted summary.");
  expect(metadata.leftOut).toEqual({ throughId: `message-${firstKept - 1}`, summarised: true });
  expect([metadata.notes[0].code, statuses]).toEqual([
    "left_out",
    expect.arrayContaining(["Summarising earlier messages"]),
  ]);
  expect(sizeOf(model.summaryCalls[0])).toBeLessThan(3000);

  await me.ask("And again", { id, model: "small" });
  expect(model.summaryCalls).toHaveLength(1);
  expect(model.calls.at(-1).messages.slice(0, -2)).toEqual(sent.messages);

  await me.ask("x ".repeat(3000), { id, model: "small" });
  expect(model.summaryCalls[1].messages[1].content).toMatch(
    /^Summary of what came first: A scripted summary\./,
  );

  const back = await me.ask("All of it", { id, model: "roomy" });
  expect([model.lastPrompt[0][1], back.metadata.leftOut]).toEqual(["The very first", undefined]);
});

test("a summary of one branch is never used on another", async ({ app, me, model }) => {
  const id = await longChat(app, me);
  await me.ask("Next", { id, model: "small" });
  model.summary = "Another summary.";
  await me.ask("Elsewhere", { id, model: "small", parentId: "message-60" });
  expect(JSON.stringify([model.lastPrompt, model.summaryCalls[1].messages])).not.toContain(
    "scripted summary",
  );
  expect(model.lastPrompt[0][1]).toContain("Another summary.");
});

test.for([
  ["fails", (response) => sendJson(response, {}, 500)],
  ["only thinks", "<think>Well"],
])(
  "if the summarising model %s, old turns are dropped whole",
  async ([, summary], { app, me, model }) => {
    const id = await longChat(app, me);
    model.summary = summary;
    const { metadata } = await me.ask("Next", { id, model: "small" });
    expect([metadata.status, metadata.leftOut.summarised]).toEqual(["complete", false]);
    expect(model.lastPrompt[0]).toEqual([
      "user",
      expect.stringMatching(new RegExp(`^Message \\d+${PADDING}$`)),
    ]);
  },
);

test("a summary is asked for with max_completion_tokens once max_tokens is refused", async ({
  app,
  me,
  model,
}) => {
  const id = await longChat(app, me);
  const error = {
    message: "Unsupported parameter: 'max_tokens'. Use 'max_completion_tokens' instead.",
  };
  model.summary = (response, call) =>
    call.max_tokens ? sendJson(response, { error }, 400) : "Short.";
  expect((await me.ask("Next", { id, model: "small" })).metadata.leftOut.summarised).toBe(true);
  expect(model.summaryCalls.map((call) => [call.max_tokens, call.max_completion_tokens])).toEqual([
    [1000, undefined],
    [undefined, 1000],
  ]);
});

test.for([
  [
    "names its window",
    2,
    ({ response }) =>
      sendJson(response, { error: { message: "maximum context length is 3000 tokens" } }, 400),
  ],
  [
    "does not",
    3,
    ({ response }) => sendJson(response, { error: "Context size has been exceeded" }, 400),
  ],
  ["sends nothing at all", 2, ({ response }) => response.end()],
])(
  "an overflow that %s shrinks the prompt until it fits",
  async ([, attempts, overflow], { app, me, model }) => {
    const id = await longChat(app, me);
    const limit = attempts === 3 ? 2000 : 4000;
    model.otherwise = (answer, call) =>
      sizeOf(call) > limit ? overflow(answer) : answer.say("Fine.");
    const reply = await me.ask("Next", { id });
    expect([reply.text, reply.outcomes.length, reply.metadata.leftOut.summarised]).toEqual([
      "Fine.",
      attempts,
      true,
    ]);
  },
);

test("a window that an error named is remembered", async ({ app, me, model }) => {
  const id = await longChat(app, me);
  model.fails(400, { error: { message: "prompt is too long: 11000 tokens > 3000 maximum" } });
  await me.ask("Next", { id });
  await me.ask("Again", { id });
  expect(model.calls.slice(-2).map((call) => sizeOf(call) < 3000)).toEqual([true, true]);
});

test("300 KB from a tool is capped for a small model, and stays whole in the chat", async ({
  app,
  me,
  model,
}) => {
  const reply = await me.ask("Read it");
  const parts = [
    {
      type: "tool-readUrl",
      toolCallId: "big",
      state: "output-available",
      input: { url: "x" },
      output: { text: "y".repeat(300_000) },
    },
  ];
  await onDatabase(
    app,
    (sql) => sql`update messages set parts = ${sql.json(parts)} where id = ${reply.id}`,
  );

  expect((await me.ask("So?", { id: reply.chatId, model: "small" })).text).toBe("Fine.");
  expect(sizeOf(model.calls.at(-1))).toBeLessThan(3000);
  expect(model.lastPrompt[2][1]).toContain("[Cut off here: the whole has 300011 characters.]");
  expect((await me.open(reply)).messages[1].parts).toEqual(parts);
});

test("a question that is too long for the model fails by name, and the next one works", async ({
  me,
  model,
}) => {
  const error = { code: "context_length_exceeded" };
  model.otherwise = (answer, call) =>
    sizeOf(call) > 4000 ? sendJson(answer.response, { error }, 400) : answer.say("Fine.");
  const reply = await me.ask("long ".repeat(20_000), { model: "small" });
  expect([reply.metadata.error.code, reply.outcomes.length]).toEqual(["context_overflow", 1]);
  expect((await me.ask("Short", { id: reply.chatId, model: "small" })).text).toBe("Fine.");
});

test("a window that the tools alone overflow gets fewer of them", async ({ me, model }) => {
  model.otherwise = (answer, call) =>
    sizeOf(call) > 1500
      ? sendJson(answer.response, { error: "Context size has been exceeded" }, 400)
      : answer.say("Fine.");
  const { text, metadata } = await me.ask("Hi");
  expect([text, metadata.notes.map(({ code }) => code)]).toEqual(["Fine.", ["fewer_tools"]]);
});
