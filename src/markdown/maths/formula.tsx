"use client";

import { clsx } from "clsx";
import { memo, useSyncExternalStore } from "react";
import type { typeset } from "./typeset";

// A short formula stays in the run of the line, where it can wrap; a longer one may need to scroll.
const LONG_TEX_LENGTH = 40;

let typesetter: typeof typeset | undefined;

function loadTypesetter(onLoad: () => void): () => void {
  import("./typeset")
    .then(
      (loaded) => loaded.typeset,
      () => () => undefined,
    )
    .then((loaded) => {
      typesetter = loaded;
      onLoad();
    });
  return () => {};
}

interface Props {
  tex: string;
  /** With its delimiters. */
  source: string;
  isDisplay: boolean;
}

export const Formula = memo(function Formula({ tex, source, isDisplay }: Props) {
  const typeset = useSyncExternalStore(
    loadTypesetter,
    () => typesetter,
    () => undefined,
  );
  const html = typeset?.(tex, isDisplay);
  const scrolls = isDisplay || tex.length > LONG_TEX_LENGTH;
  const className = clsx("formula", isDisplay ? "formula-display" : scrolls && "formula-long");

  if (html === undefined)
    return (
      <span dir="ltr" className={className}>
        {typeset ? <code>{source}</code> : <span className="formula-loading">{tex.trim()}</span>}
      </span>
    );
  return (
    <span
      dir="ltr"
      className={className}
      tabIndex={scrolls ? 0 : undefined}
      // biome-ignore lint/security/noDangerouslySetInnerHtml: KaTeX escapes its input, and trusts no command
      dangerouslySetInnerHTML={{ __html: html }}
    />
  );
});

export function ArrivingFormula() {
  return (
    <span
      role="img"
      aria-label="A formula is being written"
      className="mx-auto my-4 block h-9 w-40 animate-pulse rounded-lg bg-quiet"
    />
  );
}
