import { X } from "lucide-react";
import { type KeyboardEvent, useRef, useState } from "react";
import { MAX_COMMENT_LENGTH } from "@/features/chats/message";
import { Button, IconButton } from "@/ui/button";
import { isComposing } from "@/ui/keyboard";

/** Offered once a reply has been rated. The rating is already saved. */
export function CommentForm({ onClose }: { onClose(comment?: string): void }) {
  const [text, setText] = useState("");
  const form = useRef<HTMLDivElement>(null);

  function close(comment?: string): void {
    form.current?.parentElement?.querySelector<HTMLElement>("[aria-pressed=true]")?.focus();
    onClose(comment?.trim());
  }
  function onKeyDown(event: KeyboardEvent): void {
    if (isComposing(event) || (event.key !== "Enter" && event.key !== "Escape")) return;
    event.preventDefault();
    close(event.key === "Enter" ? text : undefined);
  }

  return (
    <div
      ref={form}
      className="card flex items-center gap-1 rounded-xl p-1 has-[input:focus]:border-accent/70 print:hidden"
    >
      <input
        aria-label="Comment on this reply"
        placeholder="Comment (optional)"
        dir="auto"
        value={text}
        maxLength={MAX_COMMENT_LENGTH}
        onChange={(event) => setText(event.target.value)}
        onKeyDown={onKeyDown}
        className="h-8 w-full min-w-0 px-2.5 text-base outline-none pointer-fine:text-sm"
      />
      <Button
        size="small"
        aria-label="Save comment"
        disabled={!text.trim()}
        onClick={() => close(text)}
      >
        Save
      </Button>
      <IconButton icon={X} label="No comment" onClick={() => close()} />
    </div>
  );
}
