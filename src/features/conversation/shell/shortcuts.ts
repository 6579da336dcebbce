import { useRouter } from "next/navigation";
import { useEffect, useEffectEvent } from "react";
import { COMPOSER_ID } from "@/features/conversation/composer/composer";
import type { ShellControls } from "./shell-controls";

/** The shortcuts that work on every page, as `Keys` writes them. */
export const KEYS = {
  palette: "Mod K",
  newChat: "Mod Shift O",
  sidebar: "Mod Shift S",
  composer: "Shift Esc",
  shortcuts: "?",
  shortcutsWhileTyping: "Mod /",
};

function keysOf({ key, code, ctrlKey, metaKey, shiftKey, altKey }: KeyboardEvent): string {
  // Autofill sends key events that have no key. On a Cyrillic or Greek layout, the key's place counts.
  if (!key || altKey) return "";
  const name = /^\p{L}$/u.test(key) && !/[a-z]/i.test(key) ? code.replace("Key", "") : key;
  const isSign = /^[?/]$/.test(name);
  const held = [(ctrlKey || metaKey) && "Mod", shiftKey && !isSign && "Shift"];
  return [...held, name === "Escape" ? "Esc" : name.toUpperCase()].filter(Boolean).join(" ");
}

export function useShortcuts({ showOverlay, toggleSidebar }: ShellControls): void {
  const router = useRouter();
  const onKeyDown = useEffectEvent((event: KeyboardEvent) => {
    const field =
      event.target instanceof Element && event.target.closest("textarea, input, [contenteditable]");
    const run = {
      [KEYS.palette]: () => showOverlay("palette"),
      [KEYS.newChat]: () => router.push("/"),
      [KEYS.sidebar]: toggleSidebar,
      [KEYS.composer]: () => document.getElementById(COMPOSER_ID)?.focus(),
      [KEYS.shortcuts]: field ? undefined : () => showOverlay("shortcuts"),
      [KEYS.shortcutsWhileTyping]: () => showOverlay("shortcuts"),
    }[keysOf(event)];
    if (!run || event.isComposing) return;
    event.preventDefault();
    run();
  });
  useEffect(() => {
    const listener = (event: KeyboardEvent) => onKeyDown(event);
    addEventListener("keydown", listener);
    return () => removeEventListener("keydown", listener);
  }, []);
}
