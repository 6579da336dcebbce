import { DefaultChatTransport, type UIMessageChunk } from "ai";
import type { Message } from "@/features/chats/message";
import { savesSettled } from "@/features/documents/saves";
import { callRoute } from "@/platform/api-client";
import { evenFlow } from "./even-flow";

/** Three missed heartbeats. A connection that died without a word would otherwise hang for minutes. */
const SILENCE_MS = 12_000;

/** Told once for each send whether the server took the message. */
export interface Acceptance {
  resolve(): void;
  reject(error: unknown): void;
}

class FlowingTransport extends DefaultChatTransport<Message> {
  protected override processResponseStream(
    stream: ReadableStream<Uint8Array>,
  ): ReadableStream<UIMessageChunk> {
    return super.processResponseStream(stream).pipeThrough(evenFlow());
  }
}

/** The stock transport, except that it sends only the new message and reports when that is stored. */
export function createTransport(
  acceptance: () => Acceptance | undefined,
): DefaultChatTransport<Message> {
  return new FlowingTransport({
    prepareSendMessagesRequest({ id, messages, trigger, body }) {
      const { id: messageId, parts } = messages.at(-1) ?? {};
      const message = { id: messageId, parts: trigger === "submit-message" ? parts : undefined };
      return { body: { ...body, id, trigger, message } };
    },
    async fetch(url, init) {
      if (init?.method !== "POST") return watched(await callRoute(url, init), init?.signal);
      const waiting = acceptance();
      try {
        await savesSettled();
        // Leaving the chat ends the following, but must not take back a message that is on its way.
        const response = await callRoute(url, { ...init, signal: null });
        waiting?.resolve();
        return watched(response, init.signal);
      } catch (error) {
        waiting?.reject(error);
        throw error;
      }
    },
  });
}

function watched(response: Response, signal: AbortSignal | null | undefined): Response {
  if (!response.body || response.status === 204) return response;
  let timer: ReturnType<typeof setTimeout>;
  const expectMore = (controller: TransformStreamDefaultController) => {
    clearTimeout(timer);
    timer = setTimeout(() => controller.error(new Error("The stream went silent.")), SILENCE_MS);
  };
  const watch = new TransformStream<Uint8Array, Uint8Array>({
    start: expectMore,
    transform(bytes, controller) {
      expectMore(controller);
      controller.enqueue(bytes);
    },
    flush: () => clearTimeout(timer),
  });
  return new Response(response.body.pipeThrough(watch, { signal: signal ?? undefined }), response);
}
