"use client";

import { memo, useRef } from "react";
import { NO_BLOCKS, readBlocks } from "./blocks";
import { Prose } from "./prose";

/** A model's text. While it streams, only the open block is parsed again. */
export const Markdown = memo(function Markdown({
  text,
  streaming,
}: {
  text: string;
  streaming: boolean;
}) {
  // A cache: the same text renders the same whatever was read before.
  const blocks = useRef(NO_BLOCKS);
  blocks.current = readBlocks(text, streaming, blocks.current);
  return <Prose blocks={blocks.current} streaming={streaming} />;
});
