import { expect } from "vitest";
import { readAgentFile } from "@/features/agents/read-agent-file";
import { test } from "../support/fixtures";
import { refusalOf, textOf } from "../support/person";
import { callAction } from "../support/server-actions";
import { callsIn, toolsOffered } from "../tools/calling";

const PIRATE = { name: "Pirate", instructions: "Talk like a pirate." };
const VERDICT = {
  type: "object",
  properties: { score: { type: "integer", maximum: 5 } },
  required: ["score"],
};

async function makeAgent(person, design) {
  const response = await person.fetch("/api/agents", { json: { ...PIRATE, ...design } });
  return (await response.json()).id;
}

const instructionsIn = (model) => model.calls.at(-1).messages[0].content;

test("two agents are built in, and the Assistant answers unless another is named", async ({
  me,
  model,
}) => {
  expect((await me.read("/api/agents")).agents.slice(0, 2).map(({ name }) => name)).toEqual([
    "Assistant",
    "Researcher",
  ]);
  await me.ask("Hi");
  expect(instructionsIn(model)).toContain("You are Parley");
  await me.ask("Hi", { agentId: "researcher" });
  expect(instructionsIn(model)).toContain("independent source");
  expect(toolsOffered(model)).toEqual(expect.arrayContaining(["searchWeb", "readUrl"]));
  expect(toolsOffered(model)).not.toContain("createTask");
});

test("an agent brings its instructions, model and tools, and stays with its chat", async ({
  me,
  model,
}) => {
  const agentId = await makeAgent(me, { model: "sage-2", tools: ["calculate", "gone"] });
  const { chatId: id } = await me.ask("Hi", { agentId });
  model.callsTool("createTask", { title: "Not mine to use" });
  const reply = await me.finished(await me.ask("Again", { id }));
  expect(reply.metadata).toMatchObject({ agent: { id: agentId, name: "Pirate" }, model: "sage-2" });
  expect(instructionsIn(model)).toMatch(/^Talk like a pirate\./);
  expect(toolsOffered(model)).toEqual(["calculate"]);
  expect(callsIn(reply)[0].errorText).toBe("There is no tool named createTask.");

  await me.fetch(`/api/agents/${agentId}`, { method: "DELETE" });
  expect((await me.ask("And now?", { id })).metadata.status).toBe("complete");
  expect(instructionsIn(model)).toContain("You are Parley");
});

test("an agent whose model is gone answers with the user's", async ({ me }) => {
  const reply = await me.ask("Hi", { agentId: await makeAgent(me, { model: "vanished" }) });
  expect(reply.metadata).toMatchObject({ status: "complete", model: "swift-1" });
});

test("an agent's tool choice and step limit hold, and it ends with an answer", async ({
  me,
  model,
}) => {
  const agentId = await makeAgent(me, { toolChoice: "required", maxSteps: 2 });
  for (let step = 0; step < 3; step++) model.callsTool("getCurrentTime");
  const reply = await me.finished(await me.ask("Go", { agentId }));
  expect(model.calls.map((call) => call.tool_choice)).toEqual([
    "required",
    "auto",
    "none",
    undefined,
  ]);
  expect(callsIn(reply).map(({ state }) => state)).toEqual([
    "output-available",
    "output-available",
    "output-error",
  ]);
  expect([reply.metadata.status, reply.parts.at(-1).text]).toEqual(["complete", "Fine."]);

  await me.ask("Go", { agentId: await makeAgent(me, { toolChoice: "none" }) });
  expect(toolsOffered(model)).toEqual([]);
});

test("an answer is held to the schema, and the model is told what to mend", async ({
  me,
  model,
}) => {
  const agentId = await makeAgent(me, { outputSchema: VERDICT });
  model.says('{"score": 9}');
  model.says('```json\n{"score": 4}\n```');
  const reply = await me.ask("Rate it", { agentId });
  expect(instructionsIn(model)).toContain(JSON.stringify(VERDICT));
  expect(model.lastPrompt.at(-1)).toEqual(["user", expect.stringContaining("/score must be <= 5")]);
  const { parts, metadata } = await me.finished(reply);
  expect([metadata.status, parts.at(-1)]).toEqual([
    "complete",
    { type: "data-answer", data: { value: { score: 4 } } },
  ]);

  const stubborn = await me.finished(await me.ask("Again", { id: reply.chatId }));
  expect([stubborn.metadata.error.code, textOf(stubborn)]).toEqual([
    "invalid_answer",
    "Fine.Fine.Fine.",
  ]);
  expect((await me.ask("Hi", { id: reply.chatId, agentId: "assistant" })).metadata.status).toBe(
    "complete",
  );
});

test.for([
  [{ name: " " }, "/name"],
  [{ maxSteps: 0 }, "/maxSteps"],
  [{ outputSchema: { type: "objekt" } }, "/outputSchema"],
  [{ outputSchema: { $ref: "other.json" } }, "/outputSchema"],
  [{ version: 2 }, "/version"],
])("an agent with %j is refused at %s", async ([design, pointer], { me }) => {
  expect(
    await refusalOf(me.fetch("/api/agents", { json: { ...PIRATE, ...design } })),
  ).toMatchObject({ status: 400, source: { pointer } });
});

test("a private agent is its author's alone, and a shared one only theirs to change", async ({
  site,
  me,
}) => {
  const author = await site.member();
  const [hidden, shared] = [await makeAgent(author), await makeAgent(author, { shared: true })];
  const listed = (await me.read("/api/agents")).agents.map(({ id }) => id);
  expect([listed.includes(hidden), listed.includes(shared)]).toEqual([false, true]);
  expect((await me.post("Hi", { agentId: hidden })).status).toBe(404);
  expect((await me.fetch(`/api/agents/${hidden}/export`)).status).toBe(404);

  for (const id of [hidden, shared, "assistant"]) {
    for (const method of ["PUT", "DELETE"])
      expect((await me.fetch(`/api/agents/${id}`, { method, json: PIRATE })).status).toBe(404);
    for (const name of ["updateAgentAction", "deleteAgentAction"])
      expect(await callAction(me, name, { ...PIRATE, id })).toMatchObject({
        errors: [{ status: "404" }],
      });
  }
});

test("a shared agent acts with the rights of whoever is chatting", async ({ site, me, model }) => {
  const author = await site.member();
  await author.fetch("/api/tasks", { json: { title: "The author's" } });
  const agentId = await makeAgent(author, { shared: true });
  model.callsTool("createTask", { title: "Mine" });
  model.callsTool("listTasks");
  const [, { output }] = callsIn(await me.finished(await me.ask("Go", { agentId })));
  expect(output.tasks).toMatchObject([{ title: "Mine" }]);
  expect((await author.read("/api/tasks")).tasks).toMatchObject([{ title: "The author's" }]);
});

test("an exported agent imports as the same, however its file was saved", async ({ site, me }) => {
  const design = {
    name: "Critic é",
    model: "sage-2",
    tools: ["calculate"],
    maxSteps: 3,
    toolChoice: "required",
    starters: ["Rate this"],
    outputSchema: VERDICT,
  };
  const exported = async (person, id) => (await person.fetch(`/api/agents/${id}/export`)).text();
  const file = await exported(me, await makeAgent(me, { ...design, shared: true }));
  expect(JSON.parse(file)).toEqual({ format: "parley-agent", version: 1, ...PIRATE, ...design });

  const other = await site.member();
  const marked = `\ufeff${file.replaceAll("\n", "\r\n")}`;
  for (const saved of [file, marked, Buffer.from(marked, "utf16le")])
    expect(
      await exported(other, await makeAgent(other, await readAgentFile(new Blob([saved])))),
    ).toBe(file);
  await expect(readAgentFile(new Blob(["[1]"]))).rejects.toThrow("not an agent's file");
});
