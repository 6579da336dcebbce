import { type Entry, JsonSplitter } from "./json-splitter";

interface Encoding {
  name: "utf-8" | "utf-16le" | "utf-16be";
  markBytes: number;
}

/**
 * The entries of a JSON file in UTF-8 or UTF-16, each with about how many of the file's bytes have
 * been read. A file that does not open with an array or an object is one faulty entry.
 */
export async function* jsonEntries(
  chunks: AsyncIterable<Buffer>,
  isWanted: (value: unknown) => boolean,
): AsyncGenerator<Entry> {
  const splitter = new JsonSplitter(isWanted);
  let hasOpened = false;
  let width = 1;
  for await (const { utf8, unitBytes } of toUtf8(chunks)) {
    width = unitBytes;
    if (!hasOpened) {
      const first = utf8.find((byte) => byte > 0x20);
      if (first !== undefined && first !== 0x5b && first !== 0x7b) break;
      hasOpened = first !== undefined;
    }
    for (const entry of splitter.push(utf8)) yield { ...entry, end: entry.end * width };
  }
  if (!hasOpened) yield { fault: "notJson", head: "", end: 0 };
  else for (const entry of splitter.end()) yield { ...entry, end: entry.end * width };
}

async function* toUtf8(chunks: AsyncIterable<Buffer>) {
  let decoder: TextDecoder | undefined;
  let isFirst = true;
  for await (let chunk of chunks) {
    if (isFirst) {
      const { name, markBytes } = detectEncoding(chunk);
      if (name !== "utf-8") decoder = new TextDecoder(name);
      chunk = chunk.subarray(markBytes);
      isFirst = false;
    }
    yield decoder
      ? { utf8: Buffer.from(decoder.decode(chunk, { stream: true })), unitBytes: 2 }
      : { utf8: chunk, unitBytes: 1 };
  }
}

function detectEncoding([first, second, third]: Buffer): Encoding {
  if (first === 0xef && second === 0xbb && third === 0xbf) return { name: "utf-8", markBytes: 3 };
  if (first === 0xff && second === 0xfe) return { name: "utf-16le", markBytes: 2 };
  if (first === 0xfe && second === 0xff) return { name: "utf-16be", markBytes: 2 };
  // JSON opens with an ASCII character, so a zero byte gives away UTF-16 that has no mark.
  if (first === 0) return { name: "utf-16be", markBytes: 0 };
  return { name: second === 0 ? "utf-16le" : "utf-8", markBytes: 0 };
}
