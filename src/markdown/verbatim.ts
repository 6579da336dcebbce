import { oneLine } from "@/platform/text";

// Writes text into markdown so that it stays text.

export function escaped(text: string): string {
  return oneLine(text).replace(/[\\`*_[\]<|$]/g, "\\$&");
}

/** A code block whose fence is longer than any run of backticks in it. */
export function fenced(code: string, language: string): string {
  const longest = (code.match(/`{3,}/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = "`".repeat(longest + 1);
  return `${fence}${language.replace(/[^\w+#-]/g, "")}\n${code}\n${fence}`;
}
