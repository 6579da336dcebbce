import { type DynamicToolUIPart, getToolName, isToolUIPart, type ToolUIPart } from "ai";
import type { Chunk, Message, Part } from "@/features/chats/message";
import { finalChunks } from "./ending";

/** A finished reply as a stream again, for a client that sent the same message twice. */
export function replay({ id, parts, metadata = {} }: Message): Chunk[] {
  return [
    { type: "start", messageId: id, messageMetadata: metadata },
    ...parts.flatMap(chunksOf),
    ...finalChunks(metadata),
  ];
}

/** The chunks that fold into these parts, with their trailing text left open for more. */
export function replayToGoOn(parts: Part[]): Chunk[] {
  const last = parts.findLast(({ type }) => type !== "reasoning");
  return parts.flatMap((part, index) => {
    const chunks = chunksOf(part, index);
    return part === last && part.type === "text" ? chunks.slice(0, -1) : chunks;
  });
}

function chunksOf(part: Part, index: number): Chunk[] {
  if (part.type === "step-start") return [{ type: "start-step" }];
  if (part.type === "text" || part.type === "reasoning") {
    const id = (part.type === "reasoning" && part.id) || String(index);
    return [
      { type: `${part.type}-start`, id, providerMetadata: part.providerMetadata },
      { type: `${part.type}-delta`, id, delta: part.text },
      { type: `${part.type}-end`, id },
    ];
  }
  if (part.type === "data-answer" || part.type === "data-correction") return [part];
  if (!isToolUIPart(part)) return [];

  const { toolCallId, input, callProviderMetadata: providerMetadata } = part;
  const dynamic = part.type === "dynamic-tool" || undefined;
  return [
    {
      type: "tool-input-available",
      toolCallId,
      toolName: getToolName(part),
      input,
      dynamic,
      providerMetadata,
    },
    ...approvalOf(part),
    ...resultOf(part),
  ];
}

type ToolPart = ToolUIPart | DynamicToolUIPart;

function approvalOf({ toolCallId, approval }: ToolPart): Chunk[] {
  if (!approval) return [];
  const { id: approvalId, approved, reason } = approval;
  const request: Chunk = { type: "tool-approval-request", approvalId, toolCallId };
  return approved === undefined
    ? [request]
    : [request, { type: "tool-approval-response", approvalId, approved, reason }];
}

function resultOf({ toolCallId, state, output, errorText = "" }: ToolPart): Chunk[] {
  if (state === "approval-requested") return [];
  if (state === "output-denied") return [{ type: "tool-output-denied", toolCallId }];
  return [
    state === "output-available"
      ? { type: "tool-output-available", toolCallId, output }
      : { type: "tool-output-error", toolCallId, errorText },
  ];
}
