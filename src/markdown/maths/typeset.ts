import "katex/dist/katex.min.css";
import katex from "katex";
import "katex/contrib/mhchem";
import { definesMacro } from "./macros";

const MAX_LENGTH = 10_000;
const MAX_EXPANSIONS = 1000;
const MAX_SIZE_EM = 20;

/** A formula as HTML, or nothing if it is invalid or out of bounds. */
export function typeset(tex: string, isDisplay: boolean): string | undefined {
  if (tex.length > MAX_LENGTH || definesMacro(tex)) return undefined;
  let isRefused = false;
  try {
    const html = katex.renderToString(tex, {
      displayMode: isDisplay,
      strict: "ignore",
      maxExpand: MAX_EXPANSIONS,
      maxSize: MAX_SIZE_EM,
      // KaTeX would print a refused `\href` in red and drop its arguments.
      trust: () => {
        isRefused = true;
        return false;
      },
    });
    return isRefused ? undefined : html;
  } catch {
    return undefined;
  }
}
