import { isUtf8 } from "node:buffer";
import chardet from "chardet";
import { unusable } from "@/platform/errors";

const SAMPLE_BYTES = 256 * 1024;
const MIN_CONFIDENCE = 25;
const SAVE_AGAIN = "Save it again as UTF-8.";

function attempt(label: string | undefined, bytes: Buffer): string | undefined {
  try {
    return label ? new TextDecoder(label, { fatal: true }).decode(bytes) : undefined;
  } catch {
    return undefined;
  }
}

/** A file's text with plain line ends, or `undefined` if it is not text. A doubtful encoding is refused. */
export function decode(bytes: Buffer, contentType = ""): string | undefined {
  const wide = utf16In(bytes);
  if (!wide && isBinary(bytes.toString("latin1", 0, 8192))) return undefined;
  const text = wide
    ? attempt(wide, bytes)
    : (attempt(
        isUtf8(bytes) && !/iso-2022/i.test(contentType) ? "utf-8" : declaredIn(bytes, contentType),
        bytes,
      ) ?? guess(bytes));
  if (text === undefined || isBinary(text.slice(0, 8192))) return undefined;
  // DOS ends a file with Ctrl-Z.
  return text
    .replaceAll("\0", "")
    .replaceAll("\x1a", "")
    .replace(/^\ufeff+/, "")
    .replace(/\r+\n|\r/g, "\n");
}

function isBinary(sample: string): boolean {
  // Logs hold escape codes, and a stray U+0000 spoils no text.
  const odd = [...sample].filter((each) => each < " " && !"\t\n\r\f\v\b\x1a\x1b".includes(each));
  return odd.length > Math.max(2, sample.length / 100);
}

/** By its byte-order mark, or else by the zero that every ASCII character has on one side. */
function utf16In(bytes: Buffer): string | undefined {
  const marked = { fffe: "utf-16le", feff: "utf-16be" }[bytes.toString("hex", 0, 2)];
  const sample = bytes.subarray(0, 4096);
  const [even = 0, odd = 0] = [0, 1].map(
    (side) => sample.filter((byte, at) => byte === 0 && at % 2 === side).length,
  );
  if (marked || Math.max(even, odd) < Math.max(2, sample.length / 16)) return marked;
  return odd > even * 4 ? "utf-16le" : even > odd * 4 ? "utf-16be" : undefined;
}

function declaredIn(bytes: Buffer, contentType: string): string | undefined {
  const tags = bytes.toString("latin1", 0, 4096).match(/<(meta|\?xml)[^>]*>/gi) ?? [];
  const label = /(?:charset|encoding)\s*=\s*["']?([\w-]+)/i.exec(
    [contentType, ...tags].join(),
  )?.[1];
  return label && !/^utf-?16/i.test(label) ? label : undefined;
}

function guess(bytes: Buffer): string {
  const loose = new TextDecoder().decode(bytes);
  const count = (pattern: RegExp) => loose.slice(0, SAMPLE_BYTES).match(pattern)?.length ?? 0;
  if (
    bytes.toString("hex", 0, 3) === "efbbbf" ||
    count(/[^\p{ASCII}\ufffd]/gu) > count(/\ufffd/g)
  ) {
    const line = loose.slice(0, loose.indexOf("\ufffd")).split("\n").length;
    throw unusable(
      `Line ${line} of this text is damaged, or in another encoding than the rest. ${SAVE_AGAIN}`,
    );
  }

  const japanese = attempt("shift_jis", bytes);
  if (japanese && isJapanese(japanese.slice(0, SAMPLE_BYTES))) return japanese;

  const start = Math.max(0, loose.indexOf("\ufffd") - 1024);
  const guesses = chardet.analyse(bytes.subarray(start, start + SAMPLE_BYTES));
  const confidenceOf = (pattern: RegExp) =>
    guesses.find(({ name }) => pattern.test(name))?.confidence ?? 0;
  const western = attempt("windows-1252", bytes);
  const isWestern =
    western !== undefined && looksWestern(western.slice(start, start + SAMPLE_BYTES));
  const [best] = guesses;
  const lead = (best?.confidence ?? 0) - (isWestern ? confidenceOf(/1252|8859-1$/) : 0);
  // Their letters lie where Western ones do, so only the language can tell these apart.
  const isLatin = /125[04]|8859-[29]$/.test(best?.name ?? "");
  const other =
    lead >= MIN_CONFIDENCE && (isWestern ? isLatin : !/1252|8859-1$|UTF/.test(best?.name ?? ""));
  const text = other
    ? attempt(
        best?.name.replace(
          "ISO-8859-2",
          bytes.some((byte) => byte >> 5 === 4) ? "windows-1250" : "$&",
        ),
        bytes,
      )
    : isWestern && western;
  if (!text) throw unusable(`This text's encoding cannot be told. ${SAVE_AGAIN}`);
  return text;
}

/** Western text often decodes as Shift-JIS too, into single rare characters in the middle of its words. */
function isJapanese(text: string): boolean {
  const count = (pattern: RegExp) => text.match(pattern)?.length ?? 0;
  const all = count(/\P{ASCII}/gu);
  const usual = count(/[\p{sc=Han}\u3000-\u30ff\uff01-\uff5e]/gu);
  const stray = count(/(?<=[a-z])\P{ASCII}(?!\P{ASCII})|(?<!\P{ASCII})\P{ASCII}(?=[a-z])/giu);
  return usual >= all * 0.7 && stray <= all * 0.2 && /\P{ASCII}{2}/u.test(text);
}

/** Other scripts give long runs of accented letters, and other alphabets give signs inside words. */
function looksWestern(text: string): boolean {
  const all = text.match(/\P{ASCII}/gu)?.length ?? 0;
  const odd =
    text
      .match(
        /[^\p{ASCII}\u00a0–—…]{3,}|[\u0080-\u009f]|[£¥¹³¯¿±¶¼¾](?=\p{Ll})(?<=\p{L}.)|[£¥¯](?=\p{Ll})/gu,
      )
      ?.join("").length ?? 0;
  return odd <= all * 0.1;
}
