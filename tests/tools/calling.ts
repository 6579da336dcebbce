import { expect } from "vitest";
import { test } from "../support/fixtures";

export function callsIn({ parts }) {
  return parts.filter((part) => part.toolCallId);
}

/** Has the model call a tool in a new chat, and gives the call as it was stored. */
export async function callTool({ me, model }, name, input, question = "Go") {
  model.callsTool(name, input);
  const reply = await me.finished(await me.ask(question));
  expect(reply.metadata.status).toBe("complete");
  return callsIn(reply)[0];
}

/** `test`, with `callTool` as `call`. */
export const toolTest = test.extend({
  call: ({ me, model }, use) => use((...given) => callTool({ me, model }, ...given)),
});

export function toolsOffered(model) {
  return model.calls.at(-1).tools?.map((tool) => tool.function.name) ?? [];
}
