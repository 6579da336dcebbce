"use client";

import { useBrowserFact } from "./use-browser-fact";

/** A shortcut such as `Mod K`, where Mod is this keyboard's Ctrl or ⌘. */
export function Keys({ of }: { of: string }) {
  const isApple = useBrowserFact(() => /Mac|iPhone|iPad/.test(navigator.userAgent));
  return (
    <span className="flex shrink-0 gap-1">
      {of.split(" ").map((key) => (
        <kbd
          key={key}
          className="min-w-5 rounded-md border px-1 text-center font-normal font-sans text-muted text-xs leading-5"
        >
          {key === "Mod" ? (isApple ? "⌘" : "Ctrl") : key}
        </kbd>
      ))}
    </span>
  );
}
