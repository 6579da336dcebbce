"use client";

import { type KeyboardEvent, type RefObject, useEffect, useRef } from "react";
import { MAX_TITLE_LENGTH } from "@/features/chats/summary";
import { isComposing } from "@/ui/keyboard";

interface Props {
  ref: RefObject<HTMLInputElement | null>;
  title: string;
  onRename(title: string): void;
  onClose(): void;
}

/** Covers a row while it is renamed. Enter or leaving it keeps the new title; Escape does not. */
export function TitleField({ ref, title, onRename, onClose }: Props) {
  const closed = useRef(false);
  useEffect(() => {
    ref.current?.select();
  }, [ref]);

  function close(typed = ""): void {
    if (closed.current) return;
    closed.current = true;
    if (typed.trim() && typed.trim() !== title) onRename(typed.trim());
    onClose();
  }

  function onKeyDown(event: KeyboardEvent<HTMLInputElement>): void {
    if (isComposing(event) || (event.key !== "Enter" && event.key !== "Escape")) return;
    // Enter must not press the button that gets the focus next, and Escape must not close the drawer.
    event.preventDefault();
    event.stopPropagation();
    close(event.key === "Enter" ? event.currentTarget.value : undefined);
  }

  return (
    <input
      ref={ref}
      aria-label="Chat title"
      dir="auto"
      defaultValue={title}
      maxLength={MAX_TITLE_LENGTH}
      onKeyDown={onKeyDown}
      onBlur={(event) => close(event.currentTarget.value)}
      className="absolute inset-0 w-full rounded-lg bg-raised px-2.5 text-base outline-2 outline-accent -outline-offset-2 pointer-fine:text-sm"
    />
  );
}
