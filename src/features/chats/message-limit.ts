import { grouped } from "@/platform/text";

const MAX_CHARACTERS = 200_000;

export const TOO_LONG = `A message may be at most ${grouped(MAX_CHARACTERS)} characters. Shorten it, or send it in parts.`;

/** Counts an emoji as one character, although it takes two of a string's `length`. */
export function isTooLong(text: string): boolean {
  if (text.length <= MAX_CHARACTERS) return false;
  return text.length > MAX_CHARACTERS * 2 || [...text].length > MAX_CHARACTERS;
}
