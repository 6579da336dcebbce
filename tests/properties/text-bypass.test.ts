import { setImmediate as nextTurn } from "node:timers/promises";
import { streamText, wrapLanguageModel } from "ai";
import { MockLanguageModelV4 } from "ai/test";
import fc from "fast-check";
import { expect, test } from "vitest";
import { TextBypass } from "@/features/models/text-bypass";
import { SEEDED } from "./arbitraries";

const PAUSE = "pause";

/** Texts and thoughts that all have one id, as some providers give them, with pauses anywhere. */
const streams = fc
  .array(
    fc.tuple(
      fc.constantFrom("text", "reasoning"),
      fc.array(fc.oneof(fc.string({ maxLength: 3 }), fc.constant(null)), { minLength: 1 }),
    ),
    { maxLength: 5 },
  )
  .map((texts) =>
    texts.flatMap(([kind, pieces]) => [
      { type: `${kind}-start`, id: "0" },
      ...pieces.map((delta) =>
        delta === null ? PAUSE : { type: `${kind}-delta`, id: "0", delta },
      ),
      { type: `${kind}-end`, id: "0" },
    ]),
  );

async function* play(parts) {
  for (const part of parts) {
    if (part === PAUSE) await nextTurn();
    else yield part;
  }
}

test("with the bypass, every piece comes out in its order and inside its own text", async () => {
  let shortened = 0;
  const property = fc.asyncProperty(streams, async (parts) => {
    const seen = [];
    const bypass = new TextBypass((piece) => {
      shortened++;
      seen.push(piece);
    });
    const model = wrapLanguageModel({
      model: new MockLanguageModelV4({ doStream: { stream: ReadableStream.from(play(parts)) } }),
      middleware: bypass.middleware,
    });
    for await (const part of streamText({ model, prompt: "Go", onError() {} }).stream) {
      if (part.type.endsWith("-delta")) bypass.arrived(part);
      if (/^(text|reasoning)-/.test(part.type)) seen.push({ ...part, delta: part.text });
    }

    const outline = (list) =>
      list.flatMap(({ type, delta }) =>
        type.endsWith("-delta") ? [...delta].map((letter) => `${type} ${letter}`) : type,
      );
    expect(outline(seen)).toEqual(outline(parts.filter((part) => part !== PAUSE)));
    for (const [at, { type, id }] of seen.entries())
      if (!type.endsWith("-start")) expect(id).toBe(seen[at - 1].id);
  });
  await fc.assert(property, SEEDED);
  expect(shortened).toBeGreaterThan(100);
});
