import { unusable } from "@/platform/errors";
import { shorten } from "@/platform/text";

export interface Replacement {
  find: string;
  replace: string;
}

/** All or nothing. Each text must be there exactly once, so that nothing is changed by accident. */
export function withReplacements(content: string, replacements: Replacement[]): string {
  return replacements.reduce((text, { find, replace }) => {
    const at = text.indexOf(find);
    const quoted = `“${shorten(find, 80)}”`;
    if (at < 0)
      throw unusable(`${quoted} is not in the document, so nothing was changed. Read it again.`);
    if (text.includes(find, at + 1))
      throw unusable(
        `${quoted} is in the document more than once, so nothing was changed. Give more of the text around it.`,
      );
    return text.slice(0, at) + replace + text.slice(at + find.length);
  }, content);
}
