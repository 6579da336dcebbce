import { createParser } from "eventsource-parser";
import { wordsOf } from "@/features/models/provider-error";
import type { Echo } from "./echo";
import type { WireEvent, WireMessage } from "./wire";

// Rewrites what servers stream into the events that the AI SDK's client understands.

const MAX_PLAIN_BODY_LENGTH = 1_000_000;
const LINGER_MS = 1000;
/** The SDK reports what it cannot parse. */
const UNREADABLE = "unreadable";
const TEXT_FIELDS = ["content", "reasoning", "reasoning_content"] as const;
type TextField = (typeof TEXT_FIELDS)[number];
const FAILED_FINISHES = ["error", "aborted", "insufficient_system_resource"];

type Mended = WireEvent | typeof UNREADABLE;

function toLine(event: Mended): string {
  return `data: ${event === UNREADABLE ? event : JSON.stringify(event)}\n\n`;
}

/** The delta of an event that holds nothing but more of one text, and that text's field. */
function plainTextIn(event: Mended | undefined): [WireMessage, TextField] | undefined {
  if (typeof event !== "object" || event.usage) return undefined;
  const { delta, finish_reason } = event.choices?.[0] ?? {};
  if (!delta || finish_reason || delta.tool_calls) return undefined;
  let field: string | undefined;
  for (const [name, value] of Object.entries(delta)) {
    if (!value || name === "reasoning_details") continue;
    if (field || typeof value !== "string") return undefined;
    field = name;
  }
  const known = TEXT_FIELDS.find((name) => name === field);
  return known && [delta, known];
}

// Joined here, before the SDK's client parses and checks each event.
function add(events: Mended[], event: Mended): void {
  const [last, lastField] = plainTextIn(events.at(-1)) ?? [];
  const [next, field] = (last && plainTextIn(event)) ?? [];
  if (last && next && field && field === lastField) last[field] = `${last[field]}${next[field]}`;
  else events.push(event);
}

export function mendEvents(
  body: ReadableStream<Uint8Array>,
  echo: Echo,
): ReadableStream<Uint8Array> {
  const reader = body.getReader();
  const decoder = new TextDecoder();
  const mended: Mended[] = [];
  /** The body so far, for as long as it does not look like a stream of events. */
  let plain: string | undefined = "";
  let isDone = false;
  const parser = createParser({
    onEvent({ data }) {
      plain = undefined;
      if (data === "[DONE]") isDone = true;
      else for (const event of mendData(data, echo)) add(mended, event);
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
      if (mended.length > 0) controller.enqueue(Buffer.from(mended.splice(0).map(toLine).join("")));
      if (!isDone) return;
      controller.close();
      // Left to end by itself, the connection can be used again.
      setTimeout(() => reader.cancel().catch(() => {}), LINGER_MS).unref();
    },
    cancel: (reason) => reader.cancel(reason),
  });
}

function mendData(data: string, echo: Echo): Mended[] {
  if (data.trim() === "") return [];
  try {
    const parsed: WireEvent | WireEvent[] = JSON.parse(data);
    return [parsed].flat().flatMap((event) => mendEvent(event, echo));
  } catch {
    return [UNREADABLE];
  }
}

function mendEvent(event: WireEvent, echo: Echo): WireEvent[] {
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
    tool_calls:
      calls.length === 0
        ? undefined
        : calls.flatMap((call) => {
            if (!call.function) return [];
            const { arguments: input } = call.function;
            const text =
              typeof input === "object" && input !== null ? JSON.stringify(input) : input;
            return { ...call, function: { ...call.function, arguments: text } };
          }),
  };
}
