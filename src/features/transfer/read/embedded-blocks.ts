import { decodeEntities } from "@/platform/text";

import { type Piece, text } from "./draft";

/**
 * Splits text around the blocks that a source wrote into it. `opening` is a global pattern. A block
 * that is never closed runs to the end, as in a reply that was stopped.
 */
export function splitBlocks(
  content: string,
  opening: RegExp,
  closingOf: (opened: RegExpExecArray) => string,
  read: (opened: RegExpExecArray, body: string) => Piece,
): Piece[] {
  const pieces: Piece[] = [];
  let at = 0;
  for (const opened of content.matchAll(opening)) {
    if (opened.index < at) continue;
    const closing = closingOf(opened);
    const bodyStart = opened.index + opened[0].length;
    const closedAt = content.indexOf(closing, bodyStart);
    const bodyEnd = closedAt < 0 ? content.length : closedAt;
    pieces.push(text(content.slice(at, opened.index)));
    pieces.push(read(opened, content.slice(bodyStart, bodyEnd)));
    at = bodyEnd + closing.length;
  }
  pieces.push(text(content.slice(at)));
  return pieces;
}

export function attribute(tag: string, name: string): string | undefined {
  const value = new RegExp(`\\b${name}="([^"]*)"`).exec(tag)?.[1];
  return value && decodeEntities(value);
}
