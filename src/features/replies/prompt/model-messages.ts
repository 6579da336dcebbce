import {
  type AssistantContent,
  type DynamicToolUIPart,
  getToolName,
  isToolUIPart,
  type ModelMessage,
  type ToolResultPart,
  type ToolUIPart,
} from "ai";
import { type Message, type Part, textOf } from "@/features/chats/message";

// Turns a stored branch into a prompt that a strict provider accepts, whatever happened on earlier
// turns. Stored messages are only read.

const MAX_TOOL_OUTPUT_LENGTH = 30_000;
const NO_RESULT = "This call has no result.";
const CUT_SHORT = "(This reply was cut short.)";

type Said = Exclude<AssistantContent, string>[number];

export function toModelMessages(branch: Message[]): ModelMessage[] {
  const prompt: ModelMessage[] = [];
  for (const message of branch) {
    if (message.role === "user") addQuestion(prompt, clean(textOf(message)));
    else for (const step of stepsOf(message.parts)) addStep(prompt, step);
  }
  return prompt;
}

/** Providers refuse half an emoji, and some U+0000. */
function clean(text: string): string {
  return text.toWellFormed().replaceAll("\0", "");
}

function stepsOf(parts: Part[]): Part[][] {
  const steps: Part[][] = [[]];
  for (const part of parts) {
    if (part.type === "step-start") steps.push([]);
    else steps.at(-1)?.push(part);
  }
  return steps;
}

// Roles must alternate, so a question that got no reply is joined to the next.
function addQuestion(prompt: ModelMessage[], text: string): void {
  const last = prompt.at(-1);
  if (last?.role === "user") {
    last.content = `${last.content}\n\n${text}`;
    return;
  }
  if (last?.role === "tool") prompt.push({ role: "assistant", content: CUT_SHORT });
  prompt.push({ role: "user", content: text });
}

function addStep(prompt: ModelMessage[], parts: Part[]): void {
  const content = parts.flatMap(toSaid);
  if (content.every(({ type }) => type === "reasoning")) return;
  prompt.push({ role: "assistant", content });
  const calls = parts.filter(isToolUIPart);
  if (calls.length > 0) prompt.push({ role: "tool", content: calls.map(toResult) });
}

function toSaid(part: Part): Said | [] {
  if (part.type === "text") return part.text.trim() ? { type: "text", text: clean(part.text) } : [];
  if (!isToolUIPart(part)) return [];
  const isObject =
    typeof part.input === "object" && part.input !== null && !Array.isArray(part.input);
  return {
    type: "tool-call",
    toolCallId: part.toolCallId,
    toolName: getToolName(part),
    input: isObject ? part.input : {},
  };
}

function toResult(part: ToolUIPart | DynamicToolUIPart): ToolResultPart {
  const call = {
    type: "tool-result",
    toolCallId: part.toolCallId,
    toolName: getToolName(part),
  } as const;
  if (part.state !== "output-available") {
    return { ...call, output: { type: "error-text", value: capped(part.errorText ?? NO_RESULT) } };
  }
  return { ...call, output: { type: "text", value: capped(JSON.stringify(part.output ?? null)) } };
}

function capped(text: string): string {
  if (text.length <= MAX_TOOL_OUTPUT_LENGTH) return clean(text);
  return `${clean(text.slice(0, MAX_TOOL_OUTPUT_LENGTH))}\n[Cut off here: the whole output has ${text.length} characters.]`;
}
