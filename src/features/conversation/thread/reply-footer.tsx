import { Info, Play, RotateCw } from "lucide-react";
import { canContinue, type Message, textOf } from "@/features/chats/message";
import { useModels } from "@/features/models/models-provider";
import { Button } from "@/ui/button";
import { CopyButton } from "@/ui/copy-button";
import { Notice } from "@/ui/notice";

/** What can be done about the chat's last reply. */
export interface ReplyActions {
  onRetry(): void;
  onContinue(): void;
}

/** How a finished reply ended, and what can be done with it. */
export function ReplyFooter({ message, actions }: { message: Message; actions?: ReplyActions }) {
  const { status, error, model, finishReason, notes } = message.metadata ?? {};
  const modelName = useModels().models.find(({ id }) => id === model)?.name ?? model;
  const text = textOf(message);
  const cutShort =
    status === "stopped" ? "Stopped" : finishReason === "length" && "Reached the length limit";

  const look = error ? "outline" : "ghost";
  const buttons = actions && (
    <div className={error ? "flex gap-2" : "flex"}>
      {canContinue(message) && (
        <Button size="small" look={look} onClick={actions.onContinue}>
          <Play size={14} />
          Continue
        </Button>
      )}
      <Button size="small" look={look} onClick={actions.onRetry}>
        <RotateCw size={14} />
        Retry
      </Button>
    </div>
  );

  return (
    <>
      {notes?.map((note) => (
        <p key={note.code} role="note" className="-mt-1 flex gap-1.5 text-muted text-xs leading-5">
          <Info size={13} className="mt-[3.5px]" />
          <span className="wrap-anywhere">{note.text}</span>
        </p>
      ))}
      {error && <Notice action={buttons}>{error.message}</Notice>}
      <div className="-mt-1.5 flex min-h-8 flex-wrap items-center gap-x-1 text-muted text-xs">
        {cutShort && (
          <>
            <span className="pe-1.5 text-sm">{cutShort}</span>
            {buttons}
          </>
        )}
        <div className="on-demand flex min-w-0 items-center gap-1 first:-ms-2">
          {text && <CopyButton text={text} label="Copy reply" />}
          <span className="truncate first:ps-2">{modelName}</span>
        </div>
      </div>
    </>
  );
}
