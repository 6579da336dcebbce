import { createParser } from "eventsource-parser";
import { wordsOf } from "@/features/models/provider-error";
import type { Echo } from "./echo";
import type { WireEvent, WireMessage } from "./wire";

// Rewrites what servers stream into the events that the AI SDK's client understands.

const MAX_PLAIN_BODY_LENGTH = 1_000_000;
const FAILED_FINISHES = ["error", "aborted", "insufficient_system_resource"];

export function mendEvents(
  body: ReadableStream<BufferSource>,
  echo: Echo,
): ReadableStream<Uint8Array> {
  let mended: string[] = [];
  /** The body so far, for as long as it does not look like a stream of events. */
  let plain: string | undefined = "";
  const parser = createParser({
    onEvent({ data }) {
      plain = undefined;
      mended.push(...mendData(data, echo));
    },
  });
  const pass = (controller: TransformStreamDefaultController<Uint8Array>) => {
    if (mended.length > 0)
      controller.enqueue(Buffer.from(`data: ${mended.join("\n\ndata: ")}\n\n`));
    mended = [];
  };

  const mender = new TransformStream<string, Uint8Array>({
    transform(text, controller) {
      if (plain !== undefined && plain.length < MAX_PLAIN_BODY_LENGTH) plain += text;
      parser.feed(text);
      pass(controller);
    },
    // Under status 200, a server may send an error or its whole answer as one plain document.
    flush(controller) {
      if (plain && /^\s*[[{<]/.test(plain)) mended = mendData(plain, echo);
      pass(controller);
    },
  });
  return body.pipeThrough(new TextDecoderStream()).pipeThrough(mender);
}

function mendData(data: string, echo: Echo): string[] {
  if (data === "[DONE]" || data.trim() === "") return [];
  try {
    const parsed: WireEvent | WireEvent[] = JSON.parse(data);
    return [parsed]
      .flat()
      .flatMap((event) => mendEvent(event, echo).map((made) => JSON.stringify(made)));
  } catch {
    // The SDK reports what it cannot parse.
    return ["unreadable"];
  }
}

function mendEvent(event: WireEvent, echo: Echo): object[] {
  const [choice] = event.choices ?? [];
  const delta = choice?.delta ?? choice?.message;
  const reason = choice?.finish_reason || undefined;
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
