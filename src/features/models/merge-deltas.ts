import "server-only";
import { setTimeout as sleep } from "node:timers/promises";
import type {
  LanguageModelV4Middleware,
  LanguageModelV4StreamPart as Part,
} from "@ai-sdk/provider";

const HEAD_START_MS = 5;

type Delta = Extract<Part, { delta: string }>;

/**
 * Merges the deltas that arrived together. It sits before the AI SDK's own stream stages, which cost far
 * more for each part than reading it does.
 */
export const mergeDeltas: LanguageModelV4Middleware = {
  specificationVersion: "v4",
  async wrapStream({ doStream }) {
    const result = await doStream();
    return { ...result, stream: merged(result.stream) };
  },
};

function merged(source: ReadableStream<Part>): ReadableStream<Part> {
  const reader = source.getReader();
  let held: Delta | undefined;
  let cancelled = false;

  async function pump(controller: ReadableStreamDefaultController<Part>): Promise<void> {
    const release = () => {
      if (held && !cancelled) controller.enqueue(held);
      held = undefined;
    };
    let previous: Part | undefined;
    let hasBegun = false;
    for (;;) {
      // Erroring a stream would discard the text still queued in it, so a failure travels as a part.
      const read = await reader.read().catch((error: unknown) => ({ error }));
      if (cancelled) return;
      if ("error" in read || read.done) {
        release();
        if ("error" in read) controller.enqueue({ type: "error", error: read.error });
        return controller.close();
      }

      const part = read.value;
      if (!continues(previous, part)) {
        release();
        controller.enqueue(part);
      } else if (held) {
        held.delta += part.delta;
      } else {
        held = { ...part };
        setImmediate(release);
      }
      // The first word goes through before any time is spent on what follows it.
      if (!hasBegun && "delta" in part) {
        hasBegun = true;
        await sleep(HEAD_START_MS);
      }
      previous = part;
    }
  }

  return new ReadableStream({
    start: (controller) => void pump(controller),
    cancel(reason) {
      cancelled = true;
      return reader.cancel(reason);
    },
  });
}

/** Whether a part only adds to what the one before it said. */
export function continues(previous: Part | undefined, part: Part): part is Delta {
  if (!previous || !("delta" in previous) || !("delta" in part)) return false;
  return previous.type === part.type && previous.id === part.id && !part.providerMetadata;
}
