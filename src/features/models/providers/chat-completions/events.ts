import { createParser } from "eventsource-parser";
import { wordsOf } from "@/features/models/provider-error";
import type { Echo } from "./echo";
import type { WireEvent, WireMessage } from "./wire";

// Rewrites what servers stream into the events that the AI SDK's client understands.

const MAX_PLAIN_BODY_LENGTH = 1_000_000;
const LINGER_MS = 1000;
/** The SDK reports what it cannot parse. */
const UNREADABLE = "unreadable";
const FAILED_FINISHES = ["error", "aborted", "insufficient_system_resource"];

export function mendEvents(
  body: ReadableStream<Uint8Array>,
  echo: Echo,
): ReadableStream<Uint8Array> {
  const reader = body.getReader();
  const decoder = new TextDecoder();
  const mended: string[] = [];
  /** The body so far, for as long as it does not look like a stream of events. */
  let plain: string | undefined = "";
  let isDone = false;
  const parser = createParser({
    onEvent({ data }) {
      plain = undefined;
      if (data === "[DONE]") isDone = true;
      else mended.push(...mendData(data, echo));
    },
  });

  async function readMore(): Promise<void> {
    const { done, value } = await reader.read().catch((error: unknown) => {
      // Only the usage can still be missing.
      if (echo.hasFinished) return { done: true, value: undefined };
      throw error;
    });
    const text = decoder.decode(value, { stream: !done });
    if (plain !== undefined && plain.length < MAX_PLAIN_BODY_LENGTH) plain += text;
    parser.feed(text);
    if (!done) return;

    const whole = mended.length;
    parser.feed("\n\n");
    // A last event counts without its blank line, but not if it is only half there.
    if (mended.at(-1) === UNREADABLE) mended.length = whole;
    // Under status 200, a server may send an error or its whole answer as one plain document.
    if (plain && /^\s*[[{<]/.test(plain)) mended.push(...mendData(plain, echo));
    isDone = true;
  }

  return new ReadableStream({
    async pull(controller) {
      while (mended.length === 0 && !isDone) await readMore();
      if (mended.length > 0)
        controller.enqueue(Buffer.from(`data: ${mended.splice(0).join("\n\ndata: ")}\n\n`));
      if (!isDone) return;
      controller.close();
      // Left to end by itself, the connection can be used again.
      setTimeout(() => reader.cancel().catch(() => {}), LINGER_MS).unref();
    },
    cancel: (reason) => reader.cancel(reason),
  });
}

function mendData(data: string, echo: Echo): string[] {
  if (data.trim() === "") return [];
  try {
    const parsed: WireEvent | WireEvent[] = JSON.parse(data);
    return [parsed]
      .flat()
      .flatMap((event) => mendEvent(event, echo).map((made) => JSON.stringify(made)));
  } catch {
    return [UNREADABLE];
  }
}

function mendEvent(event: WireEvent, echo: Echo): object[] {
  const [choice] = event.choices ?? [];
  const delta = choice?.delta ?? choice?.message;
  const reason = choice?.finish_reason || undefined;
  if (reason) echo.hasFinished = true;
  const mended = {
    choices: [
      {
        delta: delta && mendDelta(delta, echo),
        finish_reason: reason === "model_length" ? "length" : reason,
      },
    ],
    usage: event.usage ?? event.x_groq?.usage,
  };

  const error =
    event.error ??
    event.x_groq?.error ??
    (event.object === "error" ? event : undefined) ??
    FAILED_FINISHES.find((failed) => failed === reason);
  if (!error) return [mended];
  const { code } = Object(error);
  const { message, text } = wordsOf(error);
  // The SDK keeps only these three fields of an error.
  return [mended, { error: { message, type: text, code: typeof code === "number" ? code : null } }];
}

function mendDelta(delta: WireMessage, echo: Echo): WireMessage {
  echo.hear(delta);
  const calls =
    delta.tool_calls ?? (delta.function_call ? [{ function: delta.function_call }] : []);
  return {
    ...delta,
    role: undefined,
    reasoning_content: delta.reasoning_content || undefined,
    tool_calls: calls.flatMap((call) => {
      if (!call.function) return [];
      const { arguments: input } = call.function;
      const text = typeof input === "object" && input !== null ? JSON.stringify(input) : input;
      return { ...call, function: { ...call.function, arguments: text } };
    }),
  };
}
