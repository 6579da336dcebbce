import { memo } from "react";
import type { Message } from "@/features/chats/message";
import { isRunning } from "@/features/conversation/merge-page";
import type { Approving } from "@/features/tools/tool-call";
import { Activity } from "./activity";
import { ReplyFooter } from "./reply-footer";
import { isInProgress, ReplyParts } from "./reply-parts";
import { useThreadActions } from "./thread-actions";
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
  const { decide } = useThreadActions();
  const isWaiting = place.isLast && message.metadata?.status === "waiting";
  const approving = isWaiting || running ? { decide: isWaiting ? decide : undefined } : undefined;
  return (
    <article
      aria-label="Reply"
      aria-busy={running}
      data-message={message.id}
      className="group flex flex-col gap-3"
    >
      <Body key={message.id} message={message} activity={activity} approving={approving} />
      {!running && <ReplyFooter message={message} {...place} />}
    </article>
  );
});

function Body({
  message,
  activity,
  approving,
}: Pick<Props, "message" | "activity"> & { approving: Approving | undefined }) {
  const running = isRunning(message);
  const parts = useNeverShrinking(message.parts, running);
  return (
    <>
      <ReplyParts parts={parts} running={running} approving={approving} />
      {running && (activity || !parts.some(isInProgress)) && (
        <Activity text={activity || undefined} />
      )}
    </>
  );
}
