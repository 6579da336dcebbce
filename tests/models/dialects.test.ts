import { expect } from "vitest";
import { testWith } from "../support/fixtures";
import { sendJson } from "../support/loopback";
import { textOf } from "../support/person";
import { onDatabase } from "../support/seed";

const test = testWith({
  models: [
    { id: "swift-1" },
    { id: "sage-2", name: "Sage 2" },
    { id: "plain-3", supported_parameters: ["temperature"] },
    { id: "painter", architecture: { output_modalities: ["image"] } },
    { id: "vectors", type: "embedding" },
    { id: "reader", capabilities: { completion_chat: false } },
    { id: "/models/local.gguf", meta: { n_ctx_train: 9 }, context_length: "unknown" },
  ],
});

const delta = (delta, finish_reason) => ({ choices: [{ index: 0, delta, finish_reason }] });
const contents = (...pieces) => pieces.map((content) => delta({ content }));
const STOP = delta({}, "stop");
const USAGE = { prompt_tokens: 5, completion_tokens: 3 };
const sum = (expression, more) => ({
  function: { name: "calculate", arguments: JSON.stringify({ expression }) },
  ...more,
});
const signed = (thought_signature) => ({ extra_content: { google: { thought_signature } } });

async function partsOf(me) {
  const { parts, metadata } = await me.finished(await me.ask("Go"));
  expect(metadata.error).toBeUndefined();
  return parts.flatMap((part) =>
    part.type === "step-start" ? [] : `${part.type}: ${part.text ?? part.output?.result}`,
  );
}
const stepSent = (model) => model.calls.at(-1).messages.find(({ role }) => role === "assistant");

test("a list's entries that are no chat models are not offered", async ({ me }) => {
  expect((await me.read("/api/models")).models.map(({ name }) => name)).toEqual([
    "swift-1",
    "Sage 2",
    "plain-3",
    "local.gguf",
  ]);
});

test.for([
  ["reasoning_content", [delta({ reasoning_content: "Hm." }), ...contents("Yes.")]],
  [
    "reasoning beside an empty reasoning_content",
    [delta({ reasoning_content: "", reasoning: "Hm." }), ...contents("Yes.")],
  ],
  ["an array", contents([{ type: "thinking", thinking: [{ type: "text", text: "Hm." }] }], "Yes.")],
  ["split <think> tags", contents("\n<th", "ink>H", "m.</", "think", ">\n\n", "Yes.")],
  [
    "<thought> tags",
    [
      delta({ content: "<thought>Hm.", extra_content: { google: { thought: true } } }),
      ...contents("</thought>Yes."),
    ],
  ],
  ["a closing tag with no line break", contents("Hm.</think>", "Yes.")],
  ["a closing tag alone", contents("Hm", ".</thi", "nk>\nYes.")],
  [
    "a field and tags at once",
    [delta({ reasoning_content: "Hm.", content: "<think>Hm." }), ...contents("</think>Yes.")],
  ],
])(
  "reasoning that arrives as %s is kept apart from the answer",
  async ([, events], { me, model }) => {
    model.streams(...events, STOP);
    expect(await partsOf(me)).toEqual(["reasoning: Hm.", "text: Yes."]);
  },
);

test.for([
  "Wrap it in `<think>` and `</think>`.",
  "End with </think> please",
  "It is **</think>** there",
  "Strip up to: </think>",
  "```\n</think>\n```",
  "1 <",
  "<thin",
])("%j is an answer, not thinking", async (content, { me, model }) => {
  model.streams(...contents(...content), STOP);
  expect(await partsOf(me)).toEqual([`text: ${content}`]);
});

test.for([
  [
    "no index and no id, ending in stop",
    [delta({ tool_calls: [sum("1+1")] }), delta({ tool_calls: [sum("2+2")] }), STOP],
  ],
  [
    "all at index 0",
    [
      delta({ tool_calls: [sum("1+1", { index: 0, id: "a" })] }),
      delta({ tool_calls: [sum("2+2", { index: 0, id: "b" })] }),
      STOP,
    ],
  ],
  [
    "objects for arguments, a repeated empty name, and an unknown finish reason",
    [
      delta({
        tool_calls: [
          {
            index: 0,
            id: "",
            type: "",
            function: { name: "calculate", arguments: { expression: "1+1" } },
          },
        ],
      }),
      delta({
        tool_calls: [{ index: 1, function: { name: "calculate", arguments: '{"expression"' } }],
      }),
      delta({ tool_calls: [{ index: 1, function: { name: "", arguments: ':"2+2"}' } }] }, "eos"),
    ],
  ],
])("tool calls with %s are run", async ([, events], { me, model }) => {
  model.streams(...events);
  expect(await partsOf(me)).toEqual(["tool-calculate: 2", "tool-calculate: 4", "text: Fine."]);
});

test("an id that a server uses at every step is made unique, and empty arguments become {}", async ({
  me,
  model,
}) => {
  const call = delta(
    {
      tool_calls: [{ index: 0, id: "call_0", function: { name: "getCurrentTime", arguments: "" } }],
    },
    "tool_calls",
  );
  model.streams(call);
  model.streams(call);
  expect(await partsOf(me)).toHaveLength(3);
  expect(stepSent(model).tool_calls[0]).toMatchObject({
    id: "call_0",
    function: { arguments: "{}" },
  });
});

test.for([
  [
    "comments and filter results",
    [
      ": OPENROUTER PROCESSING\n\n",
      { choices: [] },
      ...contents("Yes."),
      ":\n\n",
      { choices: [{ index: 0 }] },
      { ...STOP, usage: USAGE },
    ],
  ],
  [
    "a usage chunk without choices",
    [...contents("Yes."), STOP, { usage: USAGE }, { choices: [], usage: null }],
  ],
  [
    "usage under x_groq",
    [...contents("Yes."), { ...STOP, x_groq: { usage: USAGE } }, "data: [DONE]\n\n"],
  ],
  [
    "one plain document",
    [
      JSON.stringify({
        choices: [{ message: { content: "Yes." }, finish_reason: "stop" }],
        usage: USAGE,
      }),
    ],
  ],
])("a stream with %s is read whole", async ([, events], { me, model }) => {
  model.streams(...events);
  const { text, metadata } = await me.ask("Go");
  expect([text, metadata.status, metadata.usage.totalTokens, metadata.usage.estimated]).toEqual([
    "Yes.",
    "complete",
    8,
    false,
  ]);
});

test("a minimal server, with no usage and no [DONE], works, and its tokens are estimated", async ({
  me,
  model,
}) => {
  model.streams(...contents("Yes."), STOP);
  const { metadata } = await me.ask("Go");
  expect(metadata).toMatchObject({
    status: "complete",
    usage: { outputTokens: 1, estimated: true },
  });
  expect(Object.keys(model.calls[0]).sort()).toEqual([
    "closed",
    "headers",
    "messages",
    "model",
    "stream",
    "stream_options",
    "tool_choice",
    "tools",
  ]);
});

test.for([
  [
    "provider_error",
    { error: { code: "server_error", message: "Oops" }, ...delta({ content: "" }, "error") },
  ],
  ["no_credit", { error: { code: 402, message: "Pay up" } }],
  ["bad_key", { error: "Invalid API key" }],
  ["no_credit", { ...delta({}), x_groq: { error: "insufficient_quota" } }],
  ["overloaded", delta({}, "insufficient_system_resource")],
  ["cut_off", delta({ content: "" })],
  ["garbled", "data: {not json\n\n"],
])(
  "%s under HTTP 200 is a failure that keeps the text: %j",
  async ([code, event], { me, model }) => {
    for (let tries = 0; tries < 3; tries++) model.streams(...contents("The answer is"), event);
    const stored = await me.finished(await me.ask("Go"));
    expect([textOf(stored), stored.metadata.status, stored.metadata.error.code]).toEqual([
      "The answer is",
      "failed",
      code,
    ]);
  },
);

test("an error as a plain document under HTTP 200 is read too", async ({ me, model }) => {
  model.fails(200, [{ error: { code: 400, message: "API key not valid" } }]);
  expect((await me.ask("Go")).metadata.error.code).toBe("bad_key");
});

test.for(["reasoning", "reasoning_content"])(
  "in a tool loop, %s goes back as it came, and only to its own model",
  async (field, { me, model }) => {
    model.streams(
      delta({ [field]: "Hm." }),
      delta({ tool_calls: [sum("1+1", { id: "call_a" })] }, "tool_calls"),
    );
    const { chatId: id } = await me.ask("Go");
    await me.ask("And later", { id });
    expect(stepSent(model)).toEqual({
      role: "assistant",
      content: null,
      [field]: "Hm.",
      tool_calls: [expect.objectContaining({ id: "call_a" })],
    });

    await me.ask("And you?", { id, model: "sage-2" });
    expect(stepSent(model)).toEqual({
      role: "assistant",
      content: null,
      tool_calls: [expect.objectContaining({ id: expect.stringMatching(/^[a-z\d]{9}$/) })],
    });
  },
);

test("reasoning details go back with their pieces joined, and a signature that came alone with its call", async ({
  me,
  model,
}) => {
  const piece = (more) =>
    delta({
      reasoning: more.text,
      reasoning_details: [{ type: "reasoning.text", index: 0, ...more }],
    });
  const sealed = { type: "reasoning.encrypted", data: "abc", index: 0 };
  model.streams(
    piece({ text: "H" }),
    piece({ text: "m." }),
    piece({ signature: "sig" }),
    delta({ tool_calls: [sum("1+1", { id: "call_a" })], reasoning_details: [sealed] }),
    delta({ tool_calls: [signed("gemini-sig")] }, "stop"),
  );
  const { chatId: id } = await me.ask("Go");
  expect(stepSent(model)).toMatchObject({
    reasoning_details: [
      { type: "reasoning.text", index: 0, text: "Hm.", signature: "sig" },
      sealed,
    ],
    tool_calls: [signed("gemini-sig")],
  });
  await me.ask("And you?", { id, model: "sage-2" });
  expect(JSON.stringify(model.calls.at(-1).messages)).not.toMatch(/gemini-sig|reasoning/);
});

/** Has the model refuse every call that `isWrong`, and answer the others. */
function refusing(model, status, message, isWrong) {
  model.otherwise = (answer, call) =>
    isWrong(call) ? sendJson(answer.response, { error: { message } }, status) : answer.say("Fine.");
}
const firstStep = ({ messages }) => messages.find(({ role }) => role === "assistant") ?? {};

test.for([
  [
    "reasoning_content in the thinking mode must be passed back to the API",
    (call) => firstStep(call).reasoning_content !== "",
  ],
  [
    "Function call is missing a thought_signature",
    (call) =>
      firstStep(call).tool_calls[0].extra_content?.google.thought_signature !==
      "skip_thought_signature_validator",
  ],
  [
    "Gemini models require reasoning details to be preserved in each request",
    (call) => firstStep(call).tool_calls,
  ],
])(
  "after another model's tool call, a server that says %j is satisfied",
  async ([message, isWrong], { me, model }) => {
    model.callsTool("calculate", { expression: "6 * 7" });
    const { chatId: id } = await me.ask("Go");
    refusing(model, 400, message, isWrong);
    const reply = await me.ask("And you?", { id, model: "sage-2" });
    expect([reply.outcomes, reply.metadata.notes]).toEqual([["refused", "answered"], undefined]);
    expect(JSON.stringify(model.lastPrompt)).toContain("42");
  },
);

test("a server that refuses its own reasoning back gets none", async ({ me, model }) => {
  model.streams(
    delta({ reasoning_content: "Hm." }),
    delta({ tool_calls: [sum("1+1")] }, "tool_calls"),
  );
  refusing(
    model,
    400,
    "property 'reasoning_content' is unsupported",
    (call) => "reasoning_content" in firstStep(call),
  );
  expect((await me.ask("Go")).outcomes).toEqual(["called_tools", "refused", "answered"]);
});

test("a model that refuses tools is asked without them, every instance remembers, and the user is told", async ({
  site,
  me,
  model,
}) => {
  model.callsTool("calculate", { expression: "6 * 7" });
  const { chatId: id } = await me.ask("Go");
  refusing(
    model,
    500,
    "tools param requires --jinja flag",
    (call) => call.tools || firstStep(call).tool_calls,
  );
  const first = await me.ask("And you?", { id, model: "sage-2" });
  const second = await me.at(await site.addInstance()).ask("Again", { id, model: "sage-2" });

  expect([first.outcomes.length, second.outcomes]).toEqual([2, ["answered"]]);
  for (const { metadata } of [first, second])
    expect(metadata.notes).toMatchObject([
      { text: expect.stringContaining("Sage 2 cannot use tools") },
    ]);
});

test("a model that is listed without tools is never sent any", async ({ me, model }) => {
  const { metadata } = await me.ask("Hi", { model: "plain-3" });
  expect([model.calls.map(({ tools }) => tools), metadata.notes[0].code]).toEqual([
    [undefined],
    "no_tools",
  ]);
});

test("a refused parameter is left out from then on, and mentioned once", async ({ me, model }) => {
  refusing(
    model,
    400,
    "Unrecognized request argument supplied: stream_options",
    (call) => call.stream_options,
  );
  const [first, second] = [await me.ask("Hi"), await me.ask("Hi")];
  expect(first.metadata.notes[0].text).toContain("stream_options");
  expect([second.outcomes, second.metadata.notes]).toEqual([["answered"], undefined]);
});

test("for a text-only model an image becomes a note in the prompt only, and the user is told", async ({
  app,
  me,
  model,
}) => {
  const reply = await me.ask("Look");
  const parts = [
    { type: "text", text: "Look" },
    {
      type: "file",
      mediaType: "image/png",
      filename: "cat.png",
      url: "data:image/png;base64,iVBORw0KGgo=",
    },
  ];
  await onDatabase(
    app,
    (sql) =>
      sql`update messages set parts = ${sql.json(parts)} where chat_id = ${reply.chatId} and role = 'user'`,
  );
  refusing(model, 404, "No endpoints found that support image input", (call) =>
    JSON.stringify(call.messages).includes("image_url"),
  );

  const { metadata, outcomes } = await me.ask("What is it?", { id: reply.chatId });
  expect([outcomes.length, metadata.notes[0].code]).toEqual([2, "no_images"]);
  expect(model.lastPrompt[0][1]).toBe("Look\n\n[An attachment that you cannot see: cat.png]");
  expect((await me.open(reply)).messages[0].parts).toEqual(parts);
  expect((await me.ask("No image here")).metadata.notes).toBeUndefined();
});

test.for([
  ["stays open after [DONE]", (answer) => answer.event("[DONE]")],
  ["is reset after the finish", (answer) => answer.hangUp()],
])("an answer is whole if its connection %s", async ([, end], { me, model }) => {
  model.does((answer) => {
    answer.event(delta({ content: "Yes." }, "stop"));
    end(answer);
  });
  expect((await me.ask("Go")).metadata.status).toBe("complete");
  await expect.poll(() => model.calls[0].closed).toBe(true);
});

test("a lone closing tag is part of the answer when the user asked about it", async ({
  me,
  model,
}) => {
  model.says("It is this:\n</think>\nThat is all.");
  expect((await me.ask("Which think tag ends a block?")).text).toBe(
    "It is this:\n</think>\nThat is all.",
  );
});
