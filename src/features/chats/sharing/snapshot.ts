import { isToolUIPart } from "ai";
import type { Message, Part } from "@/features/chats/message";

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
    metadata: { parentId: index === 0 ? null : idAt(index - 1), model: metadata?.model },
  }));
}

function visibleOf(part: Part, toolCallId: string): Part[] {
  if (part.type === "step-start") return [{ type: "step-start" }];
  if (part.type === "text") return [{ type: "text", text: part.text }];
  if (part.type === "file")
    return [{ type: "file", url: part.url, mediaType: part.mediaType, filename: part.filename }];
  if (part.type === "data-answer" || part.type === "data-correction") return [part];
  if (!isToolUIPart(part) || part.state !== "output-available" || Object(part.output).isPrivate)
    return [];
  const call = { toolCallId, state: part.state, input: part.input, output: part.output };
  return [
    part.type === "dynamic-tool"
      ? { ...call, type: part.type, toolName: part.toolName }
      : { ...call, type: part.type },
  ];
}
