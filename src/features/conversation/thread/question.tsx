import { memo } from "react";
import { type Message, textOf } from "@/features/chats/message";
import { CopyButton } from "@/ui/copy-button";

export const Question = memo(function Question({ message }: { message: Message }) {
  const text = textOf(message);
  return (
    <article aria-label="You" className="group my-2 flex items-end justify-end gap-1">
      <div className="on-demand mb-1">
        <CopyButton text={text} label="Copy question" />
      </div>
      <p
        dir="auto"
        className="wrap-anywhere max-w-[85%] whitespace-pre-wrap rounded-[1.25rem] bg-quiet px-4 py-2.5 leading-relaxed"
      >
        {text}
      </p>
    </article>
  );
});
