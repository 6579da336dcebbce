import { isToolUIPart } from "ai";
import { memo } from "react";
import type { Message, Part } from "@/features/chats/message";
import { isRunning } from "@/features/conversation/merge-page";
import { ToolCall } from "@/features/tools/tool-call";
import { Markdown } from "@/markdown/markdown";
import { Activity } from "./activity";
import { Reasoning } from "./reasoning";
import { type ReplyActions, ReplyFooter } from "./reply-footer";
import { useNeverShrinking } from "./use-never-shrinking";

interface Props {
  message: Message;
  /** These two are given to the chat's last reply only. */
  activity?: string;
  actions?: ReplyActions;
}

export const Reply = memo(function Reply({ message, activity, actions }: Props) {
  const running = isRunning(message);
  const parts = useNeverShrinking(message.parts, running);
  return (
    <article aria-label="Reply" aria-busy={running} className="group flex flex-col gap-3">
      {parts.map((part, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: parts are only ever added at the end
        <ReplyPart key={index} part={part} />
      ))}
      {running ? (
        (activity || !parts.some(isInProgress)) && <Activity text={activity || undefined} />
      ) : (
        <ReplyFooter message={message} actions={actions} />
      )}
    </article>
  );
});

function isInProgress(part: Part): boolean {
  if (isToolUIPart(part)) return part.state.startsWith("input-");
  return (part.type === "text" || part.type === "reasoning") && part.state === "streaming";
}

function ReplyPart({ part }: { part: Part }) {
  if (part.type === "text")
    return part.text.trim() && <Markdown text={part.text} streaming={isInProgress(part)} />;
  if (part.type === "reasoning")
    return <Reasoning text={part.text} streaming={isInProgress(part)} />;
  return isToolUIPart(part) && <ToolCall part={part} />;
}
