import { RotateCw } from "lucide-react";
import { type Message, textOf } from "@/features/chats/message";
import { useModels } from "@/features/models/models-provider";
import { Button } from "@/ui/button";
import { CopyButton } from "@/ui/copy-button";
import { Notice } from "@/ui/notice";

/** How a finished reply ended, and what can be done with it. */
export function ReplyFooter({ message, onRetry }: { message: Message; onRetry?(): void }) {
  const { status, error, model } = message.metadata ?? {};
  const modelName = useModels().models.find(({ id }) => id === model)?.name ?? model;
  const text = textOf(message);
  const retry = onRetry && (
    <Button size="small" look={error ? "outline" : "ghost"} onClick={onRetry}>
      <RotateCw size={14} />
      Retry
    </Button>
  );

  return (
    <>
      {error && <Notice action={retry}>{error.message}</Notice>}
      <div className="-mt-1.5 flex min-h-8 items-center gap-1 text-muted text-xs">
        {status === "stopped" && (
          <>
            <span className="pe-1.5 text-sm">Stopped</span>
            {retry}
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
