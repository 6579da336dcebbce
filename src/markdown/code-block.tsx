"use client";

import { memo, type ReactNode } from "react";
import { CopyButton } from "@/ui/copy-button";
import type { Token } from "./highlight/protocol";
import { useHighlighted } from "./highlight/use-highlighted";

// Each group is a block of its own, so that a new line makes the browser lay out and paint one group and not all.
const GROUP_LINES = 40;

export const CodeBlock = memo(function CodeBlock({
  code,
  language,
}: {
  code: string;
  language: string | undefined;
}) {
  return (
    <Frame label={language ?? "text"} actions={<CopyButton text={code} label="Copy code" />}>
      <Listing code={code} language={language} />
    </Frame>
  );
});

export function Frame(props: { label: string; actions: ReactNode; children: ReactNode }) {
  return (
    <div dir="ltr" className="markdown-box rounded-xl border bg-raised">
      <div className="flex items-center justify-between border-b py-0.5 ps-4 pe-1 text-muted text-xs">
        <span className="truncate">{props.label}</span>
        <span className="flex items-center print:invisible">{props.actions}</span>
      </div>
      {props.children}
    </div>
  );
}

export function Listing({ code, language }: { code: string; language?: string }) {
  const { lines, rest } = useHighlighted(code, language);
  const count = Math.max(1, Math.ceil(lines.length / GROUP_LINES));
  return (
    <pre
      // biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it
      tabIndex={0}
      className="overflow-x-auto rounded-b-xl px-4 py-3 text-[0.8125rem] leading-relaxed"
    >
      <code className="block w-max print:w-auto">
        {Array.from({ length: count }, (_, index) => (
          <Group
            // biome-ignore lint/suspicious/noArrayIndexKey: a group is its number
            key={index}
            lines={lines.slice(index * GROUP_LINES, (index + 1) * GROUP_LINES)}
            rest={index === count - 1 ? rest : ""}
          />
        ))}
      </code>
    </pre>
  );
}

const Group = memo(
  function Group({ lines, rest }: { lines: Token[][]; rest: string }) {
    return (
      <span className="isolate block">
        {lines.map((tokens, index) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: a line is its number
          <Line key={index} tokens={tokens} />
        ))}
        {rest}
      </span>
    );
  },
  // Only the last line is ever highlighted again.
  (before, now) => before.rest === now.rest && before.lines.at(-1) === now.lines.at(-1),
);

const Line = memo(function Line({ tokens }: { tokens: Token[] }) {
  return tokens.map(({ text, color }, index) => (
    // biome-ignore lint/suspicious/noArrayIndexKey: a line's tokens are never reordered
    <span key={index} style={{ color }}>
      {text}
    </span>
  ));
});
