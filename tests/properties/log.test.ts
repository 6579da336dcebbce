import fc from "fast-check";
import { expect, test } from "vitest";
import { compact, fold } from "@/features/replies/chunks";
import { closingChunks } from "@/features/replies/ending";
import { replay, replayToGoOn } from "@/features/replies/replay";
import { awkwardText, piecesOf, SEEDED } from "./arbitraries";

const words = fc
  .tuple(
    fc.constantFrom("text", "reasoning"),
    fc.array(awkwardText, { maxLength: 4 }),
    fc.boolean(),
  )
  .map(([type, deltas, isSigned]) => (id) => [
    { type: `${type}-start`, id },
    ...deltas.map((delta) => ({ type: `${type}-delta`, id, delta })),
    ...(isSigned
      ? [{ type: `${type}-delta`, id, delta: "", providerMetadata: { any: { signature: id } } }]
      : []),
    { type: `${type}-end`, id },
  ]);

const toolCall = awkwardText
  .chain((text) =>
    fc.tuple(fc.constant({ text }), piecesOf(JSON.stringify({ text })), fc.boolean()),
  )
  .map(([input, pieces, fails]) => (toolCallId) => [
    { type: "tool-input-start", toolCallId, toolName: "any" },
    ...pieces.map((inputTextDelta) => ({ type: "tool-input-delta", toolCallId, inputTextDelta })),
    {
      type: "tool-input-available",
      toolCallId,
      toolName: "any",
      input,
      providerMetadata: { any: { signature: toolCallId } },
    },
    fails
      ? { type: "tool-output-error", toolCallId, errorText: "No." }
      : { type: "tool-output-available", toolCallId, output: input },
  ]);

const single = fc
  .constantFrom(
    { type: "start-step" },
    { type: "message-metadata", messageMetadata: { model: "other" } },
    { type: "data-status", data: { text: "Hm" }, transient: true },
  )
  .map((chunk) => () => [chunk]);

/** Parts side by side, their chunks interleaved, as parallel tool calls arrive. */
const together = fc
  .tuple(
    fc.array(fc.oneof(words, toolCall), { minLength: 1, maxLength: 3 }),
    fc.infiniteStream(fc.nat()),
  )
  .map(([makers, picks]) => (id) => {
    const order = picks[Symbol.iterator]();
    const lanes = makers.map((make, index) => make(`${id}-${index}`));
    const chunks = [];
    for (let open = lanes; open.length > 0; open = open.filter((lane) => lane.length > 0))
      chunks.push(open[order.next().value % open.length].shift());
    return chunks;
  });

const sequence = fc
  .array(fc.oneof(together, single), { maxLength: 6 })
  .map((makers) => [
    { type: "start", messageId: "reply" },
    ...makers.flatMap((make, index) => make(`id${index}`)),
  ]);

/** As the log stores them. */
function batchesOf(chunks, size) {
  return Array.from({ length: Math.ceil(chunks.length / size) }, (_, seq) => ({
    seq,
    chunks: JSON.parse(JSON.stringify(chunks.slice(seq * size, (seq + 1) * size))),
  }));
}

const stored = async (chunks) => JSON.parse(JSON.stringify(await fold(chunks)));
const cutSequence = fc
  .tuple(sequence, fc.nat(), fc.integer({ min: 1, max: 7 }))
  .map(([chunks, cut, size]) => {
    const at = 1 + (cut % chunks.length);
    return { chunks, head: compact(batchesOf(chunks.slice(0, at), size)), rest: chunks.slice(at) };
  });

test("any chunk sequence, cut at any point and replayed, folds into the same message", async () => {
  await fc.assert(
    fc.asyncProperty(cutSequence, async ({ chunks, head, rest }) => {
      expect(await stored([...head, ...rest])).toEqual(await stored(chunks));
    }),
    SEEDED,
  );
});

test("a log that is ended at any point keeps its words, leaves nothing open, and replays as itself", async () => {
  const wordsIn = ({ parts }) => parts.flatMap(({ text }) => text ?? []);
  const essence = ({ parts }) => parts.map(({ rawInput: _, ...part }) => part);
  await fc.assert(
    fc.asyncProperty(cutSequence, async ({ head }) => {
      const ended = await stored([...head, ...closingChunks(head, { status: "stopped" }, 0)]);
      expect(wordsIn(ended)).toEqual(wordsIn(await stored(head)));
      expect(ended.parts.filter(({ state }) => /streaming|input-/.test(state))).toEqual([]);
      expect(essence(await stored(replay(ended)))).toEqual(essence(ended));

      const reopened = replayToGoOn(ended.parts);
      expect(
        essence(await stored([...reopened, ...closingChunks(reopened, { status: "stopped" }, 0)])),
      ).toEqual(essence(ended));
    }),
    SEEDED,
  );
});
