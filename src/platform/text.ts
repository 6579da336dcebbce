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

// Notepad and PowerShell write UTF-16. Without a byte-order mark, its zero bytes give it away.
export function encodingOf([first, second]: Uint8Array): "utf-8" | "utf-16le" | "utf-16be" {
  if (first === 0xff || second === 0) return "utf-16le";
  return first === 0xfe || first === 0 ? "utf-16be" : "utf-8";
}

export function decodeText(bytes: Uint8Array): string {
  return new TextDecoder(encodingOf(bytes)).decode(bytes);
}

/** Such as "1,200". */
export function grouped(count: number): string {
  return count.toLocaleString("en");
}

/** Such as "no rows", "1 row" or "1,200 rows". */
export function counted(count: number, noun: string): string {
  return `${count === 0 ? "no" : grouped(count)} ${noun}${count === 1 ? "" : "s"}`;
}

const ENTITIES = new Map(
  Object.entries({ amp: "&", lt: "<", gt: ">", quot: '"', apos: "'", nbsp: " " }),
);

/** Numbered entities and the common named ones. Any other stays as it is. */
export function decodeEntities(text: string): string {
  return text.replace(/&(?:#(\d{1,7}|x[\da-f]{1,6})|(\w{2,4}));/gi, (whole, number, name) => {
    const code = Number(`0${number}`);
    return code > 0 && code <= 0x10ffff
      ? String.fromCodePoint(code)
      : (ENTITIES.get(name) ?? whole);
  });
}
