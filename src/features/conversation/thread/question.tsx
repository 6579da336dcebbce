import { clsx } from "clsx";
import { memo, useState } from "react";
import { type Message, textOf } from "@/features/chats/message";
import { Button } from "@/ui/button";
import { CopyButton } from "@/ui/copy-button";

// Either is more than the twelve lines that a folded question shows.
const LONG_LENGTH = 1500;
const LONG_LINES = 16;

export const Question = memo(function Question({ message }: { message: Message }) {
  const text = textOf(message);
  const isLong = text.length > LONG_LENGTH || text.split("\n").length > LONG_LINES;
  const [isUnfolded, setUnfolded] = useState(false);
  return (
    <article aria-label="You" className="group my-2 flex items-end justify-end gap-1">
      <div className="on-demand mb-1">
        <CopyButton text={text} label="Copy question" />
      </div>
      <div className="max-w-[85%] rounded-[1.25rem] bg-quiet px-4 py-2.5">
        <p
          dir="auto"
          className={clsx(
            "wrap-anywhere whitespace-pre-wrap leading-relaxed",
            isLong && !isUnfolded && "line-clamp-12",
          )}
        >
          {text}
        </p>
        {isLong && (
          <Button
            look="ghost"
            size="small"
            aria-expanded={isUnfolded}
            className="-ms-2.5 mt-1"
            onClick={() => setUnfolded(!isUnfolded)}
          >
            {isUnfolded ? "Show less" : "Show all"}
          </Button>
        )}
      </div>
    </article>
  );
});
