import { clsx } from "clsx";
import { ChevronDown, RefreshCw, Split, ThumbsDown, ThumbsUp } from "lucide-react";
import { useState } from "react";
import { DEFAULT_AGENT_ID } from "@/features/agents/agent";
import {
  type Feedback,
  type Message,
  type MessageMetadata,
  textOf,
} from "@/features/chats/message";
import { ModelSearch } from "@/features/models/model-picker";
import { useModels } from "@/features/models/models-provider";
import { grouped } from "@/platform/text";
import { Button, IconButton } from "@/ui/button";
import { CopyButton } from "@/ui/copy-button";
import { BranchSwitcher } from "./branch-switcher";
import { CommentForm } from "./comment-form";
import { ReadAloud } from "./read-aloud";
import { ReplyOutcome } from "./reply-outcome";
import { useThreadActions } from "./thread-actions";

interface Props {
  message: Message;
  isLast: boolean;
  isAnswer: boolean;
}

export function ReplyFooter({ message, isLast, isAnswer }: Props) {
  const { isBusy, answer, fork, rate } = useThreadActions();
  const [commentingOn, setCommentingOn] = useState<string>();
  const { id, metadata = {} } = message;
  const { feedback, model } = metadata;
  const questionId = isAnswer && !isBusy ? metadata.parentId : undefined;
  const text = textOf(message);

  const thumb = (rating: Feedback["rating"]) => ({
    "aria-pressed": feedback?.rating === rating,
    className: "aria-pressed:text-accent aria-pressed:*:fill-accent-soft",
    onClick() {
      const isUndo = feedback?.rating === rating;
      rate(message, isUndo ? null : { rating });
      setCommentingOn(isUndo ? undefined : id);
    },
  });

  return (
    <>
      <ReplyOutcome message={message} isLast={isLast} />
      <div className="-ms-2 -mt-1.5 flex flex-wrap items-center print:hidden">
        <BranchSwitcher message={message} />
        <div className={clsx("flex", !isLast && "on-demand")}>
          {text && <CopyButton text={text} label="Copy reply" />}
          {(text || !metadata.error) && (
            <>
              <IconButton icon={ThumbsUp} label="Good reply" {...thumb("up")} />
              <IconButton icon={ThumbsDown} label="Bad reply" {...thumb("down")} />
            </>
          )}
          {text && <ReadAloud key={id} text={text} />}
          <IconButton icon={Split} label="Fork from here" onClick={() => fork(id)} />
          {isAnswer && (
            <IconButton
              icon={RefreshCw}
              label="Regenerate"
              disabled={!questionId}
              onClick={() => questionId && answer(questionId)}
            />
          )}
        </div>
        <div
          className={clsx("flex min-w-0 items-center text-muted text-xs", !isLast && "on-demand")}
        >
          <ModelName
            model={model}
            onChoose={questionId ? (other) => answer(questionId, other) : undefined}
          />
          <span className="truncate">{factsOf(metadata)}</span>
        </div>
      </div>
      {commentingOn === id && feedback && (
        <CommentForm
          onClose={(comment) => {
            if (comment) rate(message, { ...feedback, comment });
            setCommentingOn(undefined);
          }}
        />
      )}
    </>
  );
}

function factsOf({ agent, usage, timings }: MessageMetadata): string {
  const tokens =
    usage?.totalTokens && `${usage.estimated ? "about " : ""}${grouped(usage.totalTokens)} tokens`;
  const time =
    timings?.totalMs !== undefined && `${Math.max(0.1, timings.totalMs / 1000).toFixed(1)} s`;
  return [agent?.id !== DEFAULT_AGENT_ID && agent?.name, tokens, time].filter(Boolean).join(" · ");
}

/** Who answered, and the way to ask someone else. The list is only built once it is asked for. */
function ModelName({
  model,
  onChoose,
}: {
  model: string | undefined;
  onChoose?(model: string): void;
}) {
  const name = useModels().models.find(({ id }) => id === model)?.name ?? model ?? "Model";
  if (!onChoose) return model && <span className="truncate px-2.5 leading-8">{name}</span>;

  const trigger = (
    <Button
      look="ghost"
      size="small"
      aria-label={`${name}: regenerate with another model`}
      title="Regenerate with another model"
      className="min-w-0 shrink! gap-1! font-normal! text-xs!"
    >
      <span className="truncate">{name}</span>
      <ChevronDown size={13} />
    </Button>
  );
  return <ModelSearch trigger={trigger} value={undefined} onChoose={({ id }) => onChoose(id)} />;
}
