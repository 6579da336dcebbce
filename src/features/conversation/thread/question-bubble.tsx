"use client";

import { clsx } from "clsx";
import { useState } from "react";
import { type Message, textOf } from "@/features/chats/message";
import { filePartsOf } from "@/features/files/file";
import { SentFiles } from "@/features/files/file-chips";
import { Button } from "@/ui/button";

// Either is more than the twelve lines that a folded question shows.
const LONG_LENGTH = 1500;
const LONG_LINES = 16;

export function QuestionBubble({ message, folder }: { message: Message; folder?: string }) {
  return (
    <>
      <SentFiles files={filePartsOf(message.parts)} folder={folder} />
      <Bubble text={textOf(message)} />
    </>
  );
}

function Bubble({ text }: { text: string }) {
  const isLong = text.length > LONG_LENGTH || text.split("\n").length > LONG_LINES;
  const [isUnfolded, setUnfolded] = useState(false);
  if (!text) return null;
  return (
    <div className="max-w-[85%] self-end rounded-[1.25rem] bg-quiet px-4 py-2.5 print:border">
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
          data-unfolds
          className="-ms-2.5 mt-1 print:hidden"
          onClick={() => setUnfolded(!isUnfolded)}
        >
          {isUnfolded ? "Show less" : "Show all"}
        </Button>
      )}
    </div>
  );
}
