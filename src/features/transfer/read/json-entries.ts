import { encodingOf } from "@/platform/text";
import { type Entry, JsonSplitter } from "./json-splitter";

const UTF8_MARK = Buffer.from("\uFEFF");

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
      const encoding = encodingOf(chunk);
      if (encoding !== "utf-8") decoder = new TextDecoder(encoding);
      else if (UTF8_MARK.equals(chunk.subarray(0, 3))) chunk = chunk.subarray(3);
      isFirst = false;
    }
    yield decoder
      ? { utf8: Buffer.from(decoder.decode(chunk, { stream: true })), unitBytes: 2 }
      : { utf8: chunk, unitBytes: 1 };
  }
}
