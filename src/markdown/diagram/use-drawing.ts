import { useEffect, useState, useSyncExternalStore } from "react";
import { currentTheme } from "@/ui/theme";
import { onThemeChange } from "@/ui/use-theme";
import type { Drawing } from "./draw";

const SYSTEM_IS_DARK = "(prefers-color-scheme: dark)";

function watchTheme(onChange: () => void): () => void {
  const system = matchMedia(SYSTEM_IS_DARK);
  system.addEventListener("change", onChange);
  const stopWatching = onThemeChange(onChange);
  return () => {
    system.removeEventListener("change", onChange);
    stopWatching();
  };
}

function isPageDark(): boolean {
  const theme = currentTheme();
  return theme === "system" ? matchMedia(SYSTEM_IS_DARK).matches : theme === "dark";
}

/** The diagram in the page's theme. The last drawing stays until the next is ready, so nothing shifts. */
export function useDrawing(source: string | undefined): Drawing | "failed" | undefined {
  const isDark = useSyncExternalStore(watchTheme, isPageDark, () => undefined);
  const [drawn, setDrawn] = useState<{ source: string; drawing: Drawing | "failed" }>();

  useEffect(() => {
    if (source === undefined || isDark === undefined) return;
    const wanted = new AbortController();
    import("./draw")
      .then(({ draw }) => draw(source, isDark, wanted.signal))
      .catch(() => "failed" as const)
      .then((drawing) => wanted.signal.aborted || setDrawn({ source, drawing }));
    return () => wanted.abort();
  }, [source, isDark]);

  return drawn?.source === source ? drawn?.drawing : undefined;
}
