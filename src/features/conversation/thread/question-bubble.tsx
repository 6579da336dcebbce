"use client";

import { clsx } from "clsx";
import { useState } from "react";
import { type Message, textOf } from "@/features/chats/message";
import { Button } from "@/ui/button";

// Either is more than the twelve lines that a folded question shows.
const LONG_LENGTH = 1500;
const LONG_LINES = 16;

export function QuestionBubble({ message }: { message: Message }) {
  const text = textOf(message);
  const isLong = text.length > LONG_LENGTH || text.split("\n").length > LONG_LINES;
  const [isUnfolded, setUnfolded] = useState(false);
  const files = message.parts.filter((part) => part.type === "file");
  return (
    <div className="max-w-[85%] self-end rounded-[1.25rem] bg-quiet px-4 py-2.5 print:border">
      {files.map(({ url, filename }) =>
        url.startsWith("data:image/") ? (
          // biome-ignore lint/performance/noImgElement: it is inline data, with nothing to optimise
          <img
            key={url}
            src={url}
            alt={filename ?? "Attached image"}
            className="my-1.5 max-h-72 rounded-xl"
          />
        ) : null,
      )}
      <p
        dir="auto"
        className={clsx(
          "wrap-anywhere whitespace-pre-wrap leading-relaxed",
          isLong && !isUnfolded && "line-clamp-12 print:line-clamp-none",
        )}
      >
        {text}
      </p>
      {isLong && (
        <Button
          look="ghost"
          size="small"
          aria-expanded={isUnfolded}
          className="-ms-2.5 mt-1 print:hidden"
          onClick={() => setUnfolded(!isUnfolded)}
        >
          {isUnfolded ? "Show less" : "Show all"}
        </Button>
      )}
    </div>
  );
}
