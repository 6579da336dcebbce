import fc from "fast-check";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { evenFlow } from "@/features/conversation/even-flow";
import { compact } from "@/features/replies/chunks";
import { SEEDED } from "./arbitraries";

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

const text = (delta, id = "a") => ({ type: "text-delta", id, delta });

/** What comes out, and when, for chunks that each arrive after a pause. */
async function flow(arrivals) {
  const { readable, writable } = evenFlow();
  const shown = [];
  const reading = (async () => {
    for await (const chunk of readable) shown.push({ chunk, at: performance.now() });
  })();
  const writer = writable.getWriter();
  for (const [pauseMs, chunk] of arrivals) {
    await vi.advanceTimersByTimeAsync(pauseMs);
    await writer.write(chunk);
  }
  await writer.close();
  await reading;
  return shown;
}

test("text that comes in lumps goes out in even steps", async () => {
  const shown = await flow(Array(6).fill([300, text("x".repeat(60))]));
  const steady = shown.slice(1, 25);
  expect(steady.map(({ chunk }) => chunk.delta.length)).toEqual(Array(24).fill(10));
  expect(steady.slice(1).map(({ at }, index) => at - steady[index].at)).toEqual(Array(23).fill(50));
});

test("whenever chunks come, all go out, in their order, and no emoji in halves", async () => {
  const chunk = fc.oneof(
    fc
      .tuple(
        fc.string({ unit: fc.constantFrom("a", " ", "😀"), minLength: 1 }),
        fc.constantFrom("a", "b"),
      )
      .map((given) => text(...given)),
    fc.constant({ type: "start-step" }),
  );
  await fc.assert(
    fc.asyncProperty(fc.array(fc.tuple(fc.nat(700), chunk)), async (arrivals) => {
      const chunks = (await flow(arrivals)).map(({ chunk }) => chunk);
      expect(compact([{ chunks }])).toEqual(
        compact([{ chunks: arrivals.map(([, chunk]) => chunk) }]),
      );
      expect(chunks.every(({ delta = "" }) => delta.isWellFormed())).toBe(true);
    }),
    { ...SEEDED, numRuns: 100 },
  );
});
