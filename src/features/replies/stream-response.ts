import "server-only";
import { UI_MESSAGE_STREAM_HEADERS } from "ai";
import type { Chunk } from "@/features/chats/message";
import { Follower } from "./follow";

/** Well inside the idle limit of any proxy, and of the page's own watch on the connection. */
const HEARTBEAT_MS = 4000;

const HEADERS = {
  ...UI_MESSAGE_STREAM_HEADERS,
  // `no-transform` keeps compression, Next's own included, from holding words back.
  "cache-control": "no-store, no-transform",
};

function isLast(chunks: Chunk[]): boolean {
  return chunks.at(-1)?.type === "finish";
}

/** Followers that keep up are handed the same batch, and share its bytes. */
const encoded = new WeakMap<Chunk[], Buffer>();

function toEvents(chunks: Chunk[]): Buffer {
  const known = encoded.get(chunks);
  if (known) return known;
  const events = chunks.map((chunk) => `data: ${JSON.stringify(chunk)}\n\n`).join("");
  const bytes = Buffer.from(isLast(chunks) ? `${events}data: [DONE]\n\n` : events || ":\n\n");
  encoded.set(chunks, bytes);
  return bytes;
}

export function replayResponse(chunks: Chunk[]): Response {
  return new Response(new Uint8Array(toEvents(chunks)), { headers: HEADERS });
}

interface Options {
  headers?: Record<string, string>;
  /** Sent instead of the log's first batch. */
  inPlaceOfOpening?: Chunk[];
}

/** A running reply from its start. Closing this response does nothing to the reply. */
export function followResponse(
  runId: number,
  { headers, inPlaceOfOpening }: Options = {},
): Response {
  let follower: Follower | undefined;
  let cancelled = false;
  const body = new ReadableStream<Uint8Array>(
    {
      start: (controller) => inPlaceOfOpening && controller.enqueue(toEvents(inPlaceOfOpening)),
      // Pulled only as fast as the client reads.
      async pull(controller) {
        follower ??= new Follower(runId, inPlaceOfOpening ? 1 : 0);
        const heartbeatAt = Date.now() + HEARTBEAT_MS;
        let chunks: Chunk[] = [];
        try {
          while (chunks.length === 0 && !cancelled && Date.now() < heartbeatAt)
            chunks = await follower.next();
        } catch (error) {
          follower.close();
          throw error;
        }
        if (cancelled) return;
        controller.enqueue(toEvents(chunks));
        if (!isLast(chunks)) return;
        follower.close();
        controller.close();
      },
      cancel() {
        cancelled = true;
        follower?.close();
      },
    },
    { highWaterMark: 0 },
  );
  return new Response(body, { headers: { ...HEADERS, ...headers } });
}
