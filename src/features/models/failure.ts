import { oneLine, shorten } from "@/platform/text";
import type { Diagnosis, FailureKind } from "./diagnosis";
import type { Provider } from "./provider";

/** Why a reply has no answer, in words that name the cause and the next step. */
export interface Failure {
  code: string;
  message: string;
}

const MAX_QUOTE_LENGTH = 240;

interface Facts {
  name: string;
  keySetting: string | undefined;
  address: string;
  wait: string;
  quote: string;
}

const MESSAGES: Record<FailureKind, (facts: Facts) => string> = {
  bad_key: ({ name, keySetting }) => `${name} turned the API key down. Check ${keySetting}.`,
  unreadable_key: ({ name }) =>
    `The key for ${name} was stored under another AUTH_SECRET and cannot be read. Put that secret back, or have an admin enter the key again under Admin → Models.`,
  no_credit: ({ name }) =>
    `${name} says that the account is out of credit or over its spending limit. Top it up, or pick another provider's model.`,
  rate_limit: ({ name, wait }) => `${name} is limiting requests. Try again in ${wait}.`,
  overloaded: ({ name, wait, quote }) =>
    `${name} is overloaded or down${quote}. Try again in ${wait}.`,
  context_overflow: () =>
    "This message is too long for the model or its server. Shorten it, or pick a model with a larger context window.",
  content_filter: ({ name }) =>
    `${name} stopped this reply with its content filter. Try asking in another way.`,
  unknown_model: ({ name, quote }) => `${name} does not serve this model${quote}. Pick another.`,
  refused: ({ name, quote }) => `${name} refused the request${quote}. Try another model.`,
  provider_error: ({ name, quote }) => `${name} failed while answering${quote}. Try again.`,
  network: ({ name, address }) => `${name} could not be reached. Check ${address}, then try again.`,
  silence: ({ name }) => `${name} went silent. Try again, or pick another model.`,
  cut_off: ({ name }) =>
    `${name} broke off before the reply was finished. Continue it, or try again.`,
  empty_reply: () =>
    "The model sent an empty reply. Try again, with a shorter message if it was long, or pick another model.",
  no_room_to_answer: () =>
    "The model reached its length limit before it began to answer. Try again, or pick another model.",
  garbled: ({ name, address }) =>
    `${name} sent something that is not a model's answer. Check ${address}, then try again.`,
};

export function describeFailure(
  { kind, message = "", retryAfterMs }: Diagnosis,
  provider: Provider,
): Failure {
  const said = shorten(oneLine(withoutKeys(message, provider)), MAX_QUOTE_LENGTH);
  return {
    code: kind,
    message: MESSAGES[kind]({
      name: provider.name,
      keySetting: provider.keySetting,
      address: provider.urlSetting
        ? `that it is running at ${provider.urlSetting}`
        : "the server's connection",
      wait: retryAfterMs ? inWords(retryAfterMs) : "a moment",
      quote: said && ` (“${said}”)`,
    }),
  };
}

export function inWords(ms: number): string {
  const seconds = Math.ceil(ms / 1000);
  if (seconds < 120) return `${seconds} s`;
  return seconds < 7200
    ? `${Math.ceil(seconds / 60)} minutes`
    : `${Math.ceil(seconds / 3600)} hours`;
}

// A gateway may also quote a key of its own, or part of ours.
function withoutKeys(text: string, { apiKey }: Provider): string {
  return (apiKey ? text.replaceAll(apiKey, "…") : text).replace(
    /\b(sk-|gsk_|vck_|AIza|Bearer )[\w*.-]{4,}|\b[A-Za-z\d]{32,}\b/g,
    "…",
  );
}
