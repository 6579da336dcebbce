import { getToolName, isToolUIPart } from "ai";
import type { Chunk, Message, Part } from "@/features/chats/message";
import { finalChunks } from "./ending";

/** A finished reply as a stream again, for a client that sent the same message twice. */
export function replay({ id, parts, metadata = {} }: Message): Chunk[] {
  return [
    { type: "start", messageId: id, messageMetadata: metadata },
    ...parts.flatMap((part, index) => chunksOf(part, String(index))),
    ...finalChunks(metadata),
  ];
}

function chunksOf(part: Part, id: string): Chunk[] {
  if (part.type === "step-start") return [{ type: "start-step" }];
  if (part.type === "text" || part.type === "reasoning") {
    return [
      { type: `${part.type}-start`, id, providerMetadata: part.providerMetadata },
      { type: `${part.type}-delta`, id, delta: part.text },
      { type: `${part.type}-end`, id },
    ];
  }
  if (!isToolUIPart(part)) return [];

  const { toolCallId, input } = part;
  const dynamic = part.type === "dynamic-tool" || undefined;
  return [
    { type: "tool-input-available", toolCallId, toolName: getToolName(part), input, dynamic },
    part.state === "output-available"
      ? { type: "tool-output-available", toolCallId, output: part.output }
      : { type: "tool-output-error", toolCallId, errorText: part.errorText ?? "" },
  ];
}
