import type { Chunk } from "@/features/chats/message";

// What a log leaves unfinished, wherever it was cut.

export interface TrailingText {
  text: string;
  /** The id of its part, while more can be added to it. */
  openId?: string;
}

/** The text that a reply ends in, unless a tool call came after it. Reasoning does not count. */
export function trailingText(chunks: Chunk[]): TrailingText | undefined {
  let last: TrailingText | undefined;
  for (const chunk of chunks) {
    if (chunk.type === "text-start") last = { text: "", openId: chunk.id };
    else if (chunk.type === "text-delta" && last?.openId === chunk.id) last.text += chunk.delta;
    else if (chunk.type === "text-end" && last?.openId === chunk.id) last.openId = undefined;
    else if (/^(tool-input-|reset-step|start-step|data-correction)/.test(chunk.type))
      last = undefined;
  }
  return last;
}

/** The chunks that close every open part. A tool call without a result gets `errorText` for one,
 * unless it is still waiting for approval. */
export function closeOpenParts(chunks: Chunk[], errorText: string): Chunk[] {
  const closers = new Map<string, Chunk>();
  const asked = new Map<string, string>();
  for (const chunk of chunks) {
    switch (chunk.type) {
      case "text-start":
        closers.set(`text-end ${chunk.id}`, { type: "text-end", id: chunk.id });
        break;
      case "reasoning-start":
        closers.set(`reasoning-end ${chunk.id}`, { type: "reasoning-end", id: chunk.id });
        break;
      case "text-end":
      case "reasoning-end":
        closers.delete(`${chunk.type} ${chunk.id}`);
        break;
      case "tool-input-start": {
        const { toolCallId, toolName } = chunk;
        closers.set(toolCallId, {
          type: "tool-input-error",
          toolCallId,
          toolName,
          input: {},
          errorText,
        });
        break;
      }
      case "tool-input-delta": {
        // What has arrived may have been shown, as a document is, so it is kept.
        const closer = closers.get(chunk.toolCallId);
        if (closer?.type === "tool-input-error")
          closer.input =
            (typeof closer.input === "string" ? closer.input : "") + chunk.inputTextDelta;
        break;
      }
      case "tool-input-available": {
        const { toolCallId } = chunk;
        closers.set(toolCallId, { type: "tool-output-error", toolCallId, errorText });
        break;
      }
      case "tool-approval-request":
        asked.set(chunk.approvalId, chunk.toolCallId);
        closers.delete(chunk.toolCallId);
        break;
      case "tool-approval-response": {
        const toolCallId = asked.get(chunk.approvalId) ?? "";
        closers.set(
          toolCallId,
          chunk.approved
            ? { type: "tool-output-error", toolCallId, errorText }
            : { type: "tool-output-denied", toolCallId },
        );
        break;
      }
      case "tool-output-denied":
      case "tool-input-error":
      case "tool-output-available":
      case "tool-output-error":
        closers.delete(chunk.toolCallId);
        break;
      case "reset-step":
        closers.clear();
    }
  }
  return [...closers.values()];
}

/** The same, but the trailing text stays open for the next model call to go on with. */
export function closeAllButText(chunks: Chunk[], errorText: string): Chunk[] {
  const openId = trailingText(chunks)?.openId;
  return closeOpenParts(chunks, errorText).filter(
    (closer) => closer.type !== "text-end" || closer.id !== openId,
  );
}
