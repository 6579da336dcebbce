import { Info, Play, RotateCw } from "lucide-react";
import { canContinue, type Message } from "@/features/chats/message";
import { Button } from "@/ui/button";
import { Notice } from "@/ui/notice";
import { useThreadActions } from "./thread-actions";

/** How a reply came to be and how it ended, if that is worth a word. */
export function ReplyOutcome({ message, isLast }: { message: Message; isLast: boolean }) {
  const { answer, continueReply } = useThreadActions();
  const { status, error, finishReason, notes, parentId } = message.metadata ?? {};
  const cutShort =
    !error &&
    (status === "stopped" || status === "interrupted"
      ? "Stopped"
      : finishReason === "length" && "Reached the length limit");

  const look = error ? "outline" : "ghost";
  const buttons = isLast && parentId && (
    <div className={`flex print:hidden ${error ? "gap-2" : ""}`}>
      {canContinue(message) && (
        <Button size="small" look={look} onClick={continueReply}>
          <Play size={14} />
          Continue
        </Button>
      )}
      <Button size="small" look={look} onClick={() => answer(parentId)}>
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
      {cutShort && (
        <div className="-my-1.5 flex min-h-8 flex-wrap items-center gap-x-2.5 text-muted text-sm">
          {cutShort}
          {buttons}
        </div>
      )}
    </>
  );
}
