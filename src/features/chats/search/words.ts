// Splits text into the words that search matches, the same way for messages, queries and snippets.
// Postgres's own parser cannot: it knows no word ends in Chinese, and no accents without an extension.

export interface Word {
  /** Without case or accents. */
  term: string;
  start: number;
  end: number;
}

const MAX_TERM_LENGTH = 40;

/** Letters of scripts in which spaces do not mark the words. Korean's do, but its particles attach. */
const UNSPACED = String.raw`[[\p{L}\p{Nl}]&&[\p{scx=Han}\p{scx=Hira}\p{scx=Kana}\p{sc=Hang}\p{sc=Thai}\p{sc=Laoo}\p{sc=Khmr}\p{sc=Mymr}]]`;
const CHARACTER = String.raw`${UNSPACED}[\p{M}ﾞﾟ]{0,16}`;
// Every repeat is bounded, because a word of megabytes would overflow the stack.
const RUN = new RegExp(
  String.raw`((?:${CHARACTER}){1,4096})|[[\p{L}\p{N}]--${UNSPACED}][[\p{L}\p{N}\p{M}\u00ad\u200c]--${UNSPACED}]{0,4096}|\p{Extended_Pictographic}`,
  "gv",
);
const CHARACTERS = new RegExp(CHARACTER, "gv");

/** Marks that people leave out when they type. In other scripts a mark makes another letter. */
const OPTIONAL_MARKS = /(?<=[\p{sc=Latn}\p{sc=Grek}\p{sc=Cyrl}\p{sc=Arab}\p{sc=Hebr}\d])\p{M}+|ـ/gu;
const PLAIN_LETTERS: Record<string, string> = {
  ß: "ss",
  æ: "ae",
  œ: "oe",
  ø: "o",
  ł: "l",
  đ: "d",
  ı: "i",
  ς: "σ",
};

function fold(word: string): string {
  if (/^[a-z\d]*$/i.test(word)) return word.toLowerCase().slice(0, MAX_TERM_LENGTH);
  const bare = word.normalize("NFKD").toLowerCase().replace(OPTIONAL_MARKS, "");
  const plain = bare
    .replace(/[ßæœøłđıς]/g, (letter) => PLAIN_LETTERS[letter] ?? letter)
    .normalize("NFC");
  return [...plain.replace(/[^\p{L}\p{N}\p{M}\p{Extended_Pictographic}]/gu, "")]
    .slice(0, MAX_TERM_LENGTH)
    .join("");
}

/**
 * Unspaced text gives every pair of neighbours, and its last character alone, so that any one or two
 * characters are the start of some word. A query does without that last one.
 */
export function* wordsOf(text: string, { isQuery = false } = {}): Generator<Word> {
  for (const { 0: run, 1: unspaced, index } of text.matchAll(RUN)) {
    const pieces = unspaced ? (run.match(CHARACTERS) ?? []) : [run];
    let start = index;
    for (const [place, piece] of pieces.entries()) {
      const next = pieces[place + 1] ?? "";
      const term = fold(piece + next);
      if (term && (next || place === 0 || !isQuery))
        yield { term, start, end: start + piece.length + next.length };
      start += piece.length;
    }
  }
}

export function termsOf(query: string): string[] {
  return [
    ...new Set(Array.from(wordsOf(query.normalize("NFC"), { isQuery: true }), ({ term }) => term)),
  ];
}
