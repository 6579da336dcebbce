import { isDeepStrictEqual } from "node:util";
import { getToolName, isToolUIPart } from "ai";
import { z } from "zod";
import type { Message } from "@/features/chats/message";
import type { ToolCall } from "@/features/tools/toolbox";
import { refuse } from "@/platform/errors";

/** A part of a reply as a client sends it back, with its answer to an approval. */
const answeredPart = z.object({
  approval: z.object({
    id: z.string(),
    approved: z.boolean(),
    reason: z.string().max(2000).optional(),
  }),
  toolCallId: z.string().optional(),
  input: z.unknown().optional(),
});

export interface Decision extends ToolCall {
  approvalId: string;
  approved: boolean;
  reason?: string;
}

/** The stored calls that a client's parts answer. Nothing but the answers is taken from the client. */
export function decisionsOn(reply: Message, sent: unknown[]): Decision[] {
  const answers = sent.flatMap((part) => answeredPart.safeParse(part).data ?? []);
  const open = reply.metadata?.status === "waiting" ? reply.parts.filter(isToolUIPart) : [];
  const decisions = open.flatMap((part) => {
    const answer =
      part.state === "approval-requested" &&
      answers.find(({ approval }) => approval.id === part.approval.id);
    if (!answer) return [];
    const { toolCallId = part.toolCallId, input = part.input, approval } = answer;
    if (toolCallId !== part.toolCallId || !isDeepStrictEqual(input, part.input)) {
      throw refuse("invalid_request", "This is not the call that was asked about.", {
        pointer: "/message/parts",
      });
    }
    const { id: approvalId, approved, reason } = approval;
    return {
      toolCallId,
      toolName: getToolName(part),
      input: part.input,
      approvalId,
      approved,
      reason,
    };
  });
  if (decisions.length === 0)
    throw refuse("cannot_continue", "This has been answered already, or is no longer being asked.");
  return decisions;
}
