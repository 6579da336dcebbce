import { causesOf } from "@/platform/causes";
import { type ProviderError, readProviderError } from "./provider-error";

export type FailureKind =
  | "bad_key"
  | "unreadable_key"
  | "no_credit"
  | "rate_limit"
  | "overloaded"
  | "context_overflow"
  | "content_filter"
  | "unknown_model"
  | "refused"
  | "provider_error"
  | "network"
  | "silence"
  | "cut_off"
  | "empty_reply"
  | "no_room_to_answer"
  | "garbled";

export interface Diagnosis extends Partial<ProviderError> {
  kind: FailureKind;
  /** After an overflow: the limit that the provider named. */
  windowTokens?: number;
}

/** A failure that Parley saw for itself, such as a model that sent nothing. */
export class ModelFailure extends Error {
  override name = "ModelFailure";

  constructor(readonly code: FailureKind) {
    super(code);
  }
}

/**
 * In order, because providers reuse statuses and phrases: 429 also means no credit, 400 a bad key,
 * 403 a filter, and a rate limit may speak of tokens as an overflow does.
 */
const SIGNS: { kind: FailureKind; statuses?: number[]; words?: RegExp }[] = [
  {
    kind: "no_credit",
    statuses: [402],
    words:
      /insufficient.(quota|balance|credits|funds)|credit.balance.(exhausted|is too low)|(usage|spend)_limit_exceeded/i,
  },
  // One request above a per-minute allowance: waiting never helps, shortening does.
  { kind: "context_overflow", statuses: [413], words: /request too large for/i },
  { kind: "rate_limit", statuses: [429], words: /rate.limit|slow_down|resource_exhausted/i },
  {
    kind: "content_filter",
    words: /content.(filter|policy|management)|was flagged|requires moderation/i,
  },
  {
    kind: "bad_key",
    statuses: [401],
    words:
      /api key not valid|pass a valid api key|invalid.api.key|permission_error|permission_denied/i,
  },
  {
    kind: "context_overflow",
    words:
      /context.(length|window|size|limit)|exceed the configured limit|max_tokens must be at least 1|prompt (is )?too long|maximum allowed input length|reduce the length of the messages|exceeds the maximum number of tokens/i,
  },
  { kind: "overloaded", statuses: [408, 409], words: /overloaded|insufficient_system_resource/i },
  // The model wrote one malformed call, and may well not do so again.
  { kind: "provider_error", words: /tool_use_failed/ },
  { kind: "refused", words: /requires more (system )?memory/i },
  { kind: "unknown_model", statuses: [404], words: /model_not_found/ },
];

const NAMED_WINDOW = [
  /(?:context length (?:is|of only)|configured limit of|tokens allowed \(|context size \(|^n_ctx|\bLimit) ?(\d+)/im,
  /(\d+) maximum/,
];

/** What kind of failure a model call met. */
export function diagnose(error: unknown): Diagnosis {
  const causes = causesOf(error);
  const seen = causes.find((cause): cause is ModelFailure => cause.name === "ModelFailure");
  if (seen) return { kind: seen.code };

  const said = readProviderError(error);
  if (!said) {
    const names = causes.map(({ name }) => name).join();
    if (/InvalidResponseData|EmptyResponseBody|NoOutputGenerated/.test(names))
      return { kind: "cut_off" };
    return { kind: /TypeValidation|JSONParse|Zod|SyntaxError/.test(names) ? "garbled" : "network" };
  }

  const { status = 0, text } = said;
  const kind =
    SIGNS.find(({ statuses, words }) => statuses?.includes(status) || words?.test(text))?.kind ??
    byStatusAlone(said);
  const named = NAMED_WINDOW.map((pattern) => Number(pattern.exec(text)?.[1])).find(Boolean);
  return { ...said, kind, windowTokens: kind === "context_overflow" ? named : undefined };
}

function byStatusAlone({ status = 0, message }: ProviderError): FailureKind {
  // 403 also stands for a region or a model that is closed to this key.
  if (status === 403 && /^$|key|token|auth/i.test(message)) return "bad_key";
  if (status >= 500) return "overloaded";
  return status >= 400 ? "refused" : "provider_error";
}

/** Whether a call that had no output never began, so that nothing is charged for it. */
export function wasTurnedDown({ kind }: Diagnosis): boolean {
  return !["silence", "cut_off", "empty_reply", "no_room_to_answer"].includes(kind);
}
