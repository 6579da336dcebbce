import { isToolUIPart } from "ai";
import type { Message, MessageMetadata, Part } from "@/features/chats/message";

/**
 * What a reader of a link is shown of a branch, built up field by field so that nothing comes along by
 * accident. Reasoning stays out, because it often quotes the user's instructions.
 */
export function snapshotOf(branch: Message[]): Message[] {
  const idAt = (index: number) => `shared-${String(index).padStart(6, "0")}`;
  return branch.map(({ role, parts, metadata }, index) => ({
    id: idAt(index),
    role,
    parts: parts.flatMap((part, place) => visibleOf(part, `call${index}x${place}`)),
    metadata: {
      parentId: index === 0 ? null : idAt(index - 1),
      model: metadata?.model,
      ...(isCutShort(metadata) && { status: "stopped" }),
    },
  }));
}

function isCutShort({ status = "complete", finishReason }: MessageMetadata = {}): boolean {
  return status !== "complete" || finishReason === "length";
}

function visibleOf(part: Part, toolCallId: string): Part[] {
  if (part.type === "step-start") return [{ type: "step-start" }];
  if (part.type === "text") return [{ type: "text", text: part.text }];
  if (part.type === "file")
    return [{ type: "file", url: part.url, mediaType: part.mediaType, filename: part.filename }];
  if (part.type === "data-answer" || part.type === "data-correction") return [part];
  if (!isToolUIPart(part) || part.state !== "output-available" || Object(part.output).isPrivate)
    return [];
  // A document is shown as the user has edited it, so what they took out must not travel in a call.
  const { document } = Object(part.output);
  const input = document ? { title: document.title } : part.input;
  const call = { toolCallId, state: part.state, input, output: part.output };
  return [
    part.type === "dynamic-tool"
      ? { ...call, type: part.type, toolName: part.toolName }
      : { ...call, type: part.type },
  ];
}
