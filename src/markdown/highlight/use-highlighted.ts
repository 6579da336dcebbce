import { useEffect, useState } from "react";
import { HighlightedBlock, UNHIGHLIGHTED } from "./highlighted-block";
import type { Token } from "./protocol";

/** The lines that are highlighted by now, and the rest as plain text. Together they are always `code`. */
export function useHighlighted(
  code: string,
  language: string | undefined,
): { lines: Token[][]; rest: string } {
  const [block, setBlock] = useState<HighlightedBlock>();
  const [done, setDone] = useState(UNHIGHLIGHTED);

  useEffect(() => {
    const created = language ? new HighlightedBlock(language, setDone) : undefined;
    setBlock(created);
    return () => created?.close();
  }, [language]);
  useEffect(() => block?.update(code), [block, code]);

  return code.startsWith(done.code)
    ? { lines: done.lines, rest: code.slice(done.code.length) }
    : { lines: [], rest: code };
}
