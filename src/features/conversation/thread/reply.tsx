import { memo } from "react";
import type { Message } from "@/features/chats/message";
import { isRunning } from "@/features/conversation/merge-page";
import { Activity } from "./activity";
import { ReplyFooter } from "./reply-footer";
import { isInProgress, ReplyParts } from "./reply-parts";
import { useNeverShrinking } from "./use-never-shrinking";

interface Props {
  message: Message;
  isLast: boolean;
  /** It follows a question, so it can be made again. */
  isAnswer: boolean;
  activity: string | undefined;
}

export const Reply = memo(function Reply({ message, activity, ...place }: Props) {
  const running = isRunning(message);
  return (
    <article
      aria-label="Reply"
      aria-busy={running}
      data-message={message.id}
      className="group flex flex-col gap-3"
    >
      <Body key={message.id} message={message} activity={activity} />
      {!running && <ReplyFooter message={message} {...place} />}
    </article>
  );
});

function Body({ message, activity }: Pick<Props, "message" | "activity">) {
  const running = isRunning(message);
  const parts = useNeverShrinking(message.parts, running);
  return (
    <>
      <ReplyParts parts={parts} />
      {running && (activity || !parts.some(isInProgress)) && (
        <Activity text={activity || undefined} />
      )}
    </>
  );
}
