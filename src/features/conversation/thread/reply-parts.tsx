"use client";

import { isToolUIPart } from "ai";
import type { Part } from "@/features/chats/message";
import { ToolCall } from "@/features/tools/tool-call";
import { Markdown } from "@/markdown/markdown";
import { Reasoning } from "./reasoning";

export function isInProgress(part: Part): boolean {
  if (isToolUIPart(part)) return part.state.startsWith("input-");
  return (part.type === "text" || part.type === "reasoning") && part.state === "streaming";
}

export function ReplyParts({ parts }: { parts: Part[] }) {
  return (
    <>
      {/* For jumping from reply to reply, and for the model's own headings to come under. */}
      <h2 className="sr-only select-none">Reply</h2>
      {parts.map((part, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: parts are only ever added at the end
        <ReplyPart key={index} part={part} />
      ))}
    </>
  );
}

function ReplyPart({ part }: { part: Part }) {
  if (part.type === "text")
    return part.text.trim() && <Markdown text={part.text} streaming={isInProgress(part)} />;
  if (part.type === "reasoning")
    return <Reasoning text={part.text} streaming={isInProgress(part)} />;
  return isToolUIPart(part) && <ToolCall part={part} />;
}
