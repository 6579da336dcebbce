import type { KeyboardEvent } from "react";

const IME_KEY_CODE = 229;

/** True for a key that belongs to an input method. Safari ends the composition first, leaving only the code. */
export function isComposing({ nativeEvent }: KeyboardEvent): boolean {
  return nativeEvent.isComposing || nativeEvent.keyCode === IME_KEY_CODE;
}

export function isTouchScreen(): boolean {
  return matchMedia("(pointer: coarse)").matches;
}

/** For a form, which Safari would otherwise submit on the Enter that confirms a candidate. */
export function ignoreComposingEnter(event: KeyboardEvent): void {
  if (event.key === "Enter" && isComposing(event)) event.preventDefault();
}
