import type { UIMessageChunk as Chunk } from "ai";

// A busy server sends text a few times a second. This lets each piece out in even steps over the time
// that it took to come, so that it flows. Anything that is not text lets all text out at once.

const STEP_MS = 50;
/** After a longer wait, the model had paused, and what it then sends is not a lump to spread. */
const LONGEST_GAP_MS = 600;

type Delta = Extract<Chunk, { delta: string }>;

export function evenFlow(): TransformStream<Chunk, Chunk> {
  let held: Delta | undefined;
  let stepsLeft = 0;
  let lastAt = Number.NEGATIVE_INFINITY;
  let timer: ReturnType<typeof setTimeout> | undefined;

  function step(controller: TransformStreamDefaultController<Chunk>): void {
    clearTimeout(timer);
    if (!held) return;
    const characters = [...held.delta];
    const now = characters.splice(0, Math.ceil(characters.length / Math.max(1, stepsLeft--)));
    const chunk = { ...held, delta: now.join("") };
    held = characters.length > 0 ? { ...held, delta: characters.join("") } : undefined;
    try {
      controller.enqueue(chunk);
    } catch {
      // The reader has gone while this waited, and a browser has no way to ask.
      return;
    }
    if (held) timer = setTimeout(step, STEP_MS, controller);
  }

  function flush(controller: TransformStreamDefaultController<Chunk>): void {
    stepsLeft = 1;
    step(controller);
  }

  return new TransformStream({
    transform(chunk, controller) {
      const isText = "delta" in chunk;
      if (!isText || held?.id !== chunk.id || held.type !== chunk.type) flush(controller);
      if (!isText) return controller.enqueue(chunk);

      const gapMs = performance.now() - lastAt;
      lastAt = performance.now();
      held = { ...chunk, delta: (held?.delta ?? "") + chunk.delta };
      stepsLeft = gapMs > LONGEST_GAP_MS ? 1 : Math.floor(gapMs / STEP_MS);
      step(controller);
    },
    flush,
  });
}
