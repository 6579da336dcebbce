import "server-only";
import { AsyncLocalStorage } from "node:async_hooks";
import { UI_MESSAGE_STREAM_HEADERS } from "ai";
import type { Chunk } from "@/features/chats/message";
import { log } from "@/platform/log";
import { isServerless } from "@/platform/outlive";
import { Follower } from "./follow";
import { RENEW_MS } from "./lease";
import { takeOverAbandoned } from "./takeover";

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

/** What a client can ask to have added to a stream. */
export interface Rendering {
  render?: "tree";
}

type Renderer = (chunks: Chunk[]) => Chunk[];

// The markdown parser is loaded only for a client that asks for its tree.
async function rendererFor({ render }: Rendering, known?: Chunk[]): Promise<Renderer> {
  if (!render) return (chunks) => chunks;
  const tree = new (await import("./tree-chunks")).TreeChunks(known);
  return (chunks) => tree.add(chunks);
}

export async function replayResponse(chunks: Chunk[], rendering: Rendering): Promise<Response> {
  const rendered = await rendererFor(rendering);
  return new Response(new Uint8Array(toEvents(rendered(chunks))), { headers: HEADERS });
}

interface Options extends Rendering {
  headers?: Record<string, string>;
  /** For a client that has the log's first batch already: that batch, and what to send in its place. */
  opening?: { known: Chunk[]; instead: Chunk[] };
}

/** On a serverless host, whoever follows a reply sees to it that someone is writing it. */
function watchOver(runId: number): () => Promise<void> {
  let dueAt = 0;
  return async () => {
    if (Date.now() < dueAt) return;
    dueAt = Date.now() + RENEW_MS;
    await takeOverAbandoned(runId).catch((error: unknown) =>
      log().warn({ error }, "cannot check a lease"),
    );
  };
}

/** A running reply from its start. Closing this response does nothing to the reply. */
export async function followResponse(runId: number, options: Options): Promise<Response> {
  const { headers, opening } = options;
  const rendered = await rendererFor(options, opening?.known);
  // Bound, because `after` needs the request, and the stream is read outside it.
  const whenQuiet = isServerless() ? AsyncLocalStorage.bind(watchOver(runId)) : undefined;
  let follower: Follower | undefined;
  let cancelled = false;
  const body = new ReadableStream<Uint8Array>(
    {
      start: (controller) => opening && controller.enqueue(toEvents(opening.instead)),
      // Pulled only as fast as the client reads.
      async pull(controller) {
        follower ??= new Follower(runId, opening ? 1 : 0);
        const heartbeatAt = Date.now() + HEARTBEAT_MS;
        let chunks: Chunk[] = [];
        try {
          while (chunks.length === 0 && !cancelled && Date.now() < heartbeatAt) {
            chunks = rendered(await follower.next());
            if (chunks.length === 0) await whenQuiet?.();
          }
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
