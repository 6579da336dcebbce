import "server-only";
import type { Readable } from "node:stream";
import { processWide } from "@/platform/process-wide";

// Reading a token costs little; passing it through the AI SDK, Postgres and a response costs many times
// more, and the same for one token as for ten. So what models send is let through on one beat for the
// whole process, which slows under load, and one statement then commits for all replies.

const QUICKEST_MS = 50;
const SLOWEST_MS = 400;
const MS_FOR_EACH_STREAM = 3;
/** A stream's first reads pass at once, as the first word is among them. */
const EAGER_READS = 4;

const beat = processWide("beat", () => ({ streams: 0, due: new Set<() => void>() }));

function onNextBeat(release: () => void): void {
  const { due, streams } = beat;
  if (due.size === 0) {
    const ms = Math.min(SLOWEST_MS, Math.max(QUICKEST_MS, streams * MS_FOR_EACH_STREAM));
    setTimeout(() => {
      const releases = [...due];
      due.clear();
      for (const each of releases) each();
    }, ms);
  }
  due.add(release);
}

/** A response's body, in one piece for each beat. Its end does not wait. */
export function onTheBeat(body: Readable): ReadableStream<Uint8Array> {
  const held: Buffer[] = [];
  let reads = 0;
  let isDue = false;
  let end: { error?: unknown } | undefined;
  let wake: (() => void) | undefined;
  const release = () => {
    isDue = held.length > 0;
    wake?.();
  };

  beat.streams++;
  body
    .on("data", (bytes: Buffer) => {
      held.push(bytes);
      if (++reads <= EAGER_READS) release();
      else if (held.length === 1) onNextBeat(release);
    })
    .on("error", (error) => {
      end = { error };
    })
    .on("close", () => {
      beat.streams--;
      end ??= {};
      release();
    });

  return new ReadableStream(
    {
      async pull(controller) {
        while (!isDue && !end) {
          await new Promise<void>((resolve) => {
            wake = resolve;
          });
        }
        isDue = false;
        // What came before a failure is read first, as erroring a stream discards what is queued in it.
        if (held.length > 0) controller.enqueue(Buffer.concat(held.splice(0)));
        else if (end?.error) controller.error(end.error);
        else controller.close();
      },
      cancel: () => void body.destroy(),
    },
    { highWaterMark: 0 },
  );
}
