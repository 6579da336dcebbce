import type { UIMessageChunk as Chunk } from "ai";

// Text comes twenty times a second from an idle server, and three times from a busy one. This lets it out in
// even steps, each piece over the time that it took to come. Anything that is not text lets all text out at once.

const STEP_MS = 50;
/** Text that comes far faster than anyone reads is drawn half as often. */
const FAST_STEP_MS = 100;
const FAST_CHARACTERS_A_MS = 0.4;
/** After a longer wait the model had paused, and what it then sends is no lump to spread. */
const LONGEST_GAP_MS = 600;

type Output = TransformStreamDefaultController<Chunk>;

export function evenFlow(): TransformStream<Chunk, Chunk> {
  let held: Extract<Chunk, { delta: string }> | undefined;
  let cameAt = Number.NEGATIVE_INFINITY;
  let dueAt = 0;
  let stepMs = STEP_MS;
  let timer: ReturnType<typeof setTimeout> | undefined;

  function release(output: Output, share: number): void {
    if (!held) return;
    const rest = [...held.delta];
    const chunk = { ...held, delta: rest.splice(0, Math.ceil(rest.length * share)).join("") };
    held = rest.length > 0 ? { ...held, delta: rest.join("") } : undefined;
    try {
      output.enqueue(chunk);
    } catch {
      // The reader has gone while this waited, and a browser has no way to ask.
      held = undefined;
    }
  }

  function step(output: Output): void {
    timer = held && setTimeout(step, stepMs, output);
    release(output, 1 / Math.max(1, Math.round((dueAt - performance.now()) / stepMs)));
  }

  return new TransformStream({
    transform(chunk, output) {
      const isText = "delta" in chunk;
      if (!isText || held?.id !== chunk.id || held.type !== chunk.type) release(output, 1);
      if (!isText) return output.enqueue(chunk);

      const gapMs = performance.now() - cameAt;
      cameAt = performance.now();
      dueAt = cameAt + (gapMs > LONGEST_GAP_MS ? 0 : gapMs);
      stepMs = chunk.delta.length > gapMs * FAST_CHARACTERS_A_MS ? FAST_STEP_MS : STEP_MS;
      held = { ...held, ...chunk, delta: (held?.delta ?? "") + chunk.delta };
      if (!timer) step(output);
    },
    flush: (output) => release(output, 1),
  });
}
