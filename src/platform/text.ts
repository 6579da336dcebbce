/** Text on one line that Postgres will store: no control characters and no half of an emoji. */
export function oneLine(text: string): string {
  return text
    .toWellFormed()
    .replace(/[\p{Cc}\s]+/gu, " ")
    .trim();
}

/** At most `maxLength` UTF-16 units with an ellipsis, cut at a word if one ends nearby. */
export function shorten(text: string, maxLength: number): string {
  if (text.length <= maxLength) return text;
  const head = text.slice(0, maxLength - 1).replace(/\p{Surrogate}$/u, "");
  const wordEnd = head.lastIndexOf(" ");
  return `${wordEnd > maxLength * 0.6 ? head.slice(0, wordEnd) : head}…`;
}

/** Without U+0000 and halves of emoji, which Postgres's text columns and providers refuse. */
export function clean(text: string): string {
  return text.toWellFormed().replaceAll("\0", "");
}
