import { createHash } from "node:crypto";
import {
  type AssistantContent,
  type DynamicToolUIPart,
  getToolName,
  isToolUIPart,
  type ToolResultPart,
  type ToolUIPart,
} from "ai";
import type { Message, Part } from "@/features/chats/message";
import type { Model } from "@/features/models/provider";
import { asToolName } from "@/features/tools/tool-name";
import { clean } from "@/platform/text";
import { cleanJson, headOf, tailOf } from "./text";

// A stored reply, step by step, as it can be told to one model.

export type Said = Exclude<AssistantContent, string>[number];
type ToolPart = ToolUIPart | DynamicToolUIPart;

export interface ToldStep {
  said: Said[];
  results: ToolResultPart[];
  /** What comes back in the user's turn: results for a model that is not sent tool calls, or a correction. */
  resultsInWords: string[];
}

export interface Telling {
  model: Pick<Model, "id"> & { provider: { id: string } };
  /** No provider data, and tool calls in words. */
  isPlain: boolean;
  maxToolLength: number;
  maxTextLength: number;
  /** The ids of the tool calls told so far, which this adds to. */
  callIds: Set<string>;
}

const NO_RESULT = "This call has no result.";
const WHOLE_CALLS = ["answered", "called_tools"];

export function stepsOf(reply: Message, telling: Telling): ToldStep[] {
  // Only a tool loop needs a model's reasoning back. Elsewhere it would just fill the window.
  const needsProviderData = !telling.isPlain && reply.parts.some(isToolUIPart);
  const steps: ToldStep[] = [];
  let step: ToldStep | undefined;
  for (const [index, part] of reply.parts.entries()) {
    if (!step || part.type === "step-start") {
      step = { said: [], results: [], resultsInWords: [] };
      steps.push(step);
    }
    const isOwn = needsProviderData && isMadeBy(reply, index, telling.model);
    if (isToolUIPart(part))
      addCall(step, part, { ...telling, isOwn, place: `${reply.id} ${index}` });
    else if (part.type === "data-correction")
      step.resultsInWords.push(correctionOf(part.data.problem));
    else step.said.push(...wordsOf(part, isOwn, telling));
  }
  for (const each of steps) if (each.said.every(({ type }) => type === "reasoning")) each.said = [];
  return steps;
}

/** Provider data, such as a signature, goes back only to the model that made it, and only if it is whole. */
function isMadeBy({ metadata }: Message, index: number, model: Telling["model"]): boolean {
  const attempt = metadata?.attempts?.findLast(({ firstPart }) => firstPart <= index);
  return (
    attempt?.model === model.id &&
    attempt.provider === model.provider.id &&
    WHOLE_CALLS.includes(attempt.outcome ?? "")
  );
}

function wordsOf(part: Part, isOwn: boolean, { maxTextLength }: Telling): Said[] {
  if (part.type === "reasoning" && isOwn) {
    return [{ type: "reasoning", text: clean(part.text), providerOptions: part.providerMetadata }];
  }
  const text = part.type === "text" ? tailOf(part.text, maxTextLength) : "";
  if (part.type !== "text" || !text.trim()) return [];
  return [{ type: "text", text, providerOptions: isOwn ? part.providerMetadata : undefined }];
}

// An old call is told as it was made, and never checked against what the tool takes today.
function addCall(
  step: ToldStep,
  part: ToolPart,
  telling: Telling & { isOwn: boolean; place: string },
): void {
  const toolName = asToolName(getToolName(part));
  const input = inputOf(part, telling.maxToolLength);
  const failed = part.state !== "output-available";
  const value = headOf(failed ? whyNoOutput(part) : cleanJson(part.output), telling.maxToolLength);
  if (telling.isPlain) {
    const outcome = failed ? "failed" : "returned this data";
    step.resultsInWords.push(
      `[The assistant called the tool ${toolName} with ${input}. It ${outcome}: ${value}]`,
    );
    return;
  }

  const providerOptions = telling.isOwn ? part.callProviderMetadata : undefined;
  const keepsId = telling.isOwn && (providerOptions || /^[\w-]{1,40}$/.test(part.toolCallId));
  let toolCallId = keepsId ? part.toolCallId : portableId(telling.place);
  while (telling.callIds.has(toolCallId)) toolCallId = portableId(telling.place + toolCallId);
  telling.callIds.add(toolCallId);

  step.said.push({
    type: "tool-call",
    toolCallId,
    toolName,
    input: JSON.parse(input),
    providerOptions,
  });
  step.results.push({
    type: "tool-result",
    toolCallId,
    toolName,
    output: { type: failed ? "error-text" : "text", value },
  });
}

function whyNoOutput({ state, errorText, approval }: ToolPart): string {
  if (state === "approval-requested")
    return "The user did not approve this call, so it was not run.";
  if (state !== "output-denied") return errorText || NO_RESULT;
  return `The user denied this call, so it was not run. Do not try it again unasked. ${approval?.reason ?? ""}`.trim();
}

function correctionOf(problem: string): string {
  return clean(
    `That answer does not meet the schema: ${problem}. Send the whole answer again, as JSON alone.`,
  );
}

function inputOf({ input }: ToolPart, maxLength: number): string {
  const json = cleanJson(input);
  if (!json.startsWith("{")) return "{}";
  return json.length > maxLength
    ? JSON.stringify({ leftOut: "This input is too long to repeat." })
    : json;
}

/** Nine letters or digits: the one form of id that Mistral takes, and that all others do too. */
function portableId(place: string): string {
  return createHash("sha256").update(place).digest("hex").slice(0, 9);
}
