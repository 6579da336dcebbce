"use client";

import { memo } from "react";
import { CopyButton } from "@/ui/copy-button";
import type { Token } from "./highlight/protocol";
import { useHighlighted } from "./highlight/use-highlighted";

export function CodeBlock({ code, language }: { code: string; language: string | undefined }) {
  const { lines, rest } = useHighlighted(code, language);
  return (
    <div dir="ltr" className="markdown-box rounded-xl border bg-raised">
      <div className="flex items-center justify-between border-b py-0.5 ps-4 pe-1 text-muted text-xs">
        <span className="truncate">{language ?? "text"}</span>
        <CopyButton text={code} label="Copy code" />
      </div>
      <pre
        // biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it
        tabIndex={0}
        className="overflow-x-auto rounded-b-xl px-4 py-3 text-[0.8125rem] leading-relaxed"
      >
        <code>
          {lines.map((tokens, index) => (
            // biome-ignore lint/suspicious/noArrayIndexKey: a line is its number
            <Line key={index} tokens={tokens} />
          ))}
          {rest}
        </code>
      </pre>
    </div>
  );
}

const Line = memo(function Line({ tokens }: { tokens: Token[] }) {
  return tokens.map(({ text, color }, index) => (
    // biome-ignore lint/suspicious/noArrayIndexKey: a line's tokens are never reordered
    <span key={index} style={{ color }}>
      {text}
    </span>
  ));
});
