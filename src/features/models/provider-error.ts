import { causesOf } from "@/platform/causes";

/** What a provider said when a call failed, whichever shape it said it in. */
export interface ProviderError {
  /** The HTTP status. A failure inside a stream may have none. */
  status?: number;
  /** The sentence that is meant for people. */
  message: string;
  /** Every string in the error, codes included, a line each. */
  text: string;
  retryAfterMs?: number;
}

const MAX_TEXT_LENGTH = 8000;
const MAX_DEPTH = 12;
/** These quote the request or the model, whose words must not pass for the provider's. */
const QUOTING_KEYS = ["input", "failed_generation", "flagged_input"];
const SPEAKING_KEYS = ["message", "msg", "error", "detail", "raw", ""];

/** Reads an error response, or an error event in a stream. `undefined` if the provider said nothing. */
export function readProviderError(error: unknown): ProviderError | undefined {
  const source = causesOf(error).find(({ name }) => /APICallError|StreamProviderError/.test(name));
  const fields: Record<string, unknown> = Object(source ?? (error instanceof Error ? {} : error));
  const { statusCode, responseBody, responseHeaders, data } = fields;
  const status = typeof statusCode === "number" && statusCode >= 400 ? statusCode : undefined;
  // The SDK also wraps a broken connection as a failed call, with no status or with 200.
  if (source?.name.includes("APICallError") && !status) return undefined;

  const { message, text } = wordsOf(responseBody ?? data ?? { ...fields, message: fields.message });
  if (!status && !text) return undefined;
  return { status, message, text, retryAfterMs: retryAfterMs(Object(responseHeaders), text) };
}

/** The words in an error body of any shape, JSON nested in strings included. */
export function wordsOf(body: unknown): Pick<ProviderError, "message" | "text"> {
  const strings = [...stringsIn(body, "", 0)];
  // The innermost comes last, and says the most: a gateway's own may be "Provider returned error".
  const message = strings.findLast(([key]) => SPEAKING_KEYS.includes(key))?.[1] ?? "";
  const text = strings.map(([, value]) => `${value}\n`).join("");
  return { message: /^\s*</.test(message) ? "" : message, text: text.slice(0, MAX_TEXT_LENGTH) };
}

function* stringsIn(value: unknown, key: string, depth: number): Generator<[string, string]> {
  if (depth > MAX_DEPTH || QUOTING_KEYS.includes(key)) return;
  const inner = typeof value === "string" ? parseObject(value) : value;
  if (typeof inner === "object" && inner !== null) {
    for (const [name, item] of Object.entries(inner)) yield* stringsIn(item, name, depth + 1);
  } else if (typeof value === "string" && value) {
    yield [key, value];
  } else if (typeof value === "number") {
    yield ["number", `${key} ${value}`];
  }
}

function parseObject(text: string): unknown {
  try {
    return /^\s*[[{]/.test(text) ? JSON.parse(text) : undefined;
  } catch {
    return undefined;
  }
}

const UNIT_MS: Record<string, number> = { ms: 1, s: 1000, m: 60_000, h: 3_600_000 };

function retryAfterMs(
  headers: Record<string, string | undefined>,
  text: string,
): number | undefined {
  const after = headers["retry-after"] ?? "";
  const spoken = /(?:try again|retry) in ((?:[\d.]+(?:ms|[smh]))+)/i.exec(text)?.[1] ?? "";
  const pieces = [...spoken.matchAll(/([\d.]+)(ms|[smh])/g)];
  const ms = [
    Number(headers["retry-after-ms"] || undefined),
    Number(after || undefined) * 1000,
    Date.parse(after) - Date.now(),
    pieces.length > 0
      ? pieces.reduce((sum, [, count, unit = ""]) => sum + Number(count) * (UNIT_MS[unit] ?? 0), 0)
      : Number.NaN,
  ].find(Number.isFinite);
  return ms === undefined ? undefined : Math.max(0, Math.ceil(ms));
}
