import { clean } from "@/platform/text";

/** JSON that is `clean` once parsed. `JSON.stringify` writes exactly what is not as escapes. */
export function cleanJson(value: unknown): string {
  return JSON.stringify(value ?? null).replace(/(\\\\)|\\u(?:d[89a-f]\w\w|0000)/g, "$1");
}

/** At most about `maxLength` characters from the start, and a word to the model about the rest. */
export function headOf(text: string, maxLength: number): string {
  if (text.length <= maxLength) return clean(text);
  return `${clean(text.slice(0, maxLength))}\n[Cut off here: the whole has ${text.length} characters.]`;
}

export function tailOf(text: string, maxLength: number): string {
  if (text.length <= maxLength) return clean(text);
  return `[The beginning is left out.]\n${clean(text.slice(-maxLength))}`;
}
