import { useEffect, useRef, useState } from "react";
import { type Highlighted, HighlightedBlock, UNHIGHLIGHTED } from "./highlighted-block";
import type { Token } from "./protocol";

const NEXT_TEXT_MS = 150;

/** The lines that are highlighted by now, and the rest as plain text. Together they are always `code`. */
export function useHighlighted(
  code: string,
  language: string | undefined,
): { lines: Token[][]; rest: string } {
  const [block, setBlock] = useState<HighlightedBlock>();
  const [, redraw] = useState(UNHIGHLIGHTED);
  const waiting = useRef<ReturnType<typeof setTimeout>>(undefined);

  useEffect(() => {
    let isFirst = true;
    // Colours for a growing block go with its next text, and not in a frame of their own.
    function onChange(highlighted: Highlighted): void {
      clearTimeout(waiting.current);
      waiting.current = setTimeout(redraw, isFirst ? 0 : NEXT_TEXT_MS, highlighted);
      isFirst = false;
    }
    const created = language ? new HighlightedBlock(language, onChange) : undefined;
    setBlock(created);
    return () => created?.close();
  }, [language]);
  useEffect(() => block?.update(code), [block, code]);

  const done = block?.done ?? UNHIGHLIGHTED;
  return code.startsWith(done.code)
    ? { lines: done.lines, rest: code.slice(done.code.length) }
    : { lines: [], rest: code };
}
