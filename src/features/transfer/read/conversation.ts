import { chatGpt } from "./chatgpt";
import { claude } from "./claude";
import { asFields, asText, isFields } from "./fields";
import type { Entry } from "./json-splitter";
import { libreChat } from "./librechat";
import { openWebUi } from "./open-webui";
import { parley, parleyBelonging } from "./parley";
import { ACCEPTED, FETCH_INSTEAD, REASONS } from "./problems";
import { leftOut, type Outcome } from "./source";

const SOURCES = [parley, parleyBelonging, chatGpt, claude, openWebUi, libreChat];

const TELLING_KEY = /"(mapping|chat_messages|history|conversationId|leafId)"\s*:/;
const TITLE = /"(?:title|name)"\s*:\s*("(?:[^"\\]|\\.){1,300}")/;

export interface Reading {
  /** Whether it shows the file to be an export. */
  isRecognised: boolean;
  /** None for a manifest, which is not a conversation. */
  outcome?: Outcome;
  /** What to tell the user if nothing in the file is recognised. */
  cause?: string;
}

export function isConversation(value: unknown): boolean {
  return isFields(value) && SOURCES.some((source) => source.recognises(value));
}

export function readEntry(entry: Entry): Reading {
  if ("value" in entry) return readValue(entry.value);
  const reason = REASONS[entry.fault];
  const outcome = leftOut("failed", reason, titleIn(entry.head));
  if (entry.fault === "notJson")
    return { isRecognised: false, outcome, cause: `${reason} ${ACCEPTED}` };
  if (!TELLING_KEY.test(entry.head)) return { isRecognised: false, outcome };
  const cause = `No conversation could be read. ${reason} ${ACCEPTED}`;
  return { isRecognised: entry.fault === "tooLarge", outcome, cause };
}

function readValue(value: unknown): Reading {
  const fields = asFields(value);
  const title = asText(fields.title) ?? asText(fields.name);
  const source = SOURCES.find((source) => source.recognises(fields));
  if (source) {
    try {
      return { isRecognised: true, outcome: source.read(fields) };
    } catch {
      // Whatever one conversation provokes, the rest are still read.
      return { isRecognised: true, outcome: leftOut("failed", REASONS.misshapen, title) };
    }
  }
  if (Array.isArray(fields.data_files)) return { isRecognised: false, cause: FETCH_INSTEAD.claude };
  if (isFields(fields.logical_files)) return { isRecognised: false, cause: FETCH_INSTEAD.chatGpt };
  const isEmpty = isFields(value) && Object.keys(value).length === 0;
  return {
    isRecognised: false,
    outcome: isEmpty
      ? leftOut("skipped", REASONS.empty)
      : leftOut("failed", REASONS.unknown, title),
  };
}

function titleIn(head: string): string | undefined {
  try {
    return asText(JSON.parse(TITLE.exec(head)?.[1] ?? "null"));
  } catch {
    return undefined;
  }
}
