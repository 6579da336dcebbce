"use client";

import { memo, useRef } from "react";
import ReactMarkdown from "react-markdown";
import remend from "remend";
import { FallbackBoundary } from "@/ui/fallback-boundary";
import { NO_BLOCKS, splitBlocks } from "./blocks";
import { ELEMENTS } from "./elements";
import { SYNTAX } from "./syntax";

/** A model's text. While it streams, only the open block is parsed and rendered again. */
export const Markdown = memo(function Markdown({
  text,
  streaming,
}: {
  text: string;
  streaming: boolean;
}) {
  // A cache: the same text renders the same whatever was split before.
  const blocks = useRef(NO_BLOCKS);
  // Text that arrives finished is parsed once, whole.
  const isWhole = !streaming && blocks.current === NO_BLOCKS;
  if (!isWhole) blocks.current = splitBlocks(text, blocks.current);
  const { settled, open, endsInCode } = isWhole ? { ...NO_BLOCKS, open: text } : blocks.current;

  // Half-received syntax such as `**bol` is closed for now, so that its marks never flash.
  const last =
    streaming && !endsInCode ? remend(open, { linkMode: "text-only", katex: false }) : open;
  return (
    <div className="markdown">
      {[...settled, last].map((source, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: blocks are only ever added at the end
        <Block key={index} source={source} />
      ))}
    </div>
  );
});

const Block = memo(function Block({ source }: { source: string }) {
  return (
    <FallbackBoundary fallback={<p className="whitespace-pre-wrap">{source}</p>}>
      <ReactMarkdown remarkPlugins={SYNTAX} components={ELEMENTS}>
        {source}
      </ReactMarkdown>
    </FallbackBoundary>
  );
});
