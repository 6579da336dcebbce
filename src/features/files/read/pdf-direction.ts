// A PDF places letters from left to right, whichever way they are read.

const RIGHT_TO_LEFT = /(?=[\p{L}\p{M}])[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/gu;
const PRESENTATION_FORMS = /[\ufb1d-\ufdff\ufe70-\ufefc]/g;
const BRACKETS = "()[]{}<>«»";

export const hasRightToLeft = (text: string): boolean => text.search(RIGHT_TO_LEFT) >= 0;

export function isRightToLeft(text: string): boolean {
  return (text.match(RIGHT_TO_LEFT)?.length ?? 0) * 2 > (text.match(/\p{L}/gu)?.length ?? 0);
}

/** A line that ends in Latin letters goes the way of its page. */
export function isLineRightToLeft(line: string, onSuchAPage: boolean): boolean {
  const letters = line.match(/\p{L}/gu) ?? [];
  const ends = [letters[0] ?? "", letters.at(-1) ?? ""];
  return onSuchAPage || ends.every(hasRightToLeft) || isRightToLeft(line);
}

const mirrored = (sign: string) =>
  sign.length === 1 && BRACKETS.includes(sign) ? BRACKETS[BRACKETS.indexOf(sign) ^ 1] : sign;

/** Takes a line's pieces from left to right. A piece with right-to-left letters is in reading order within. */
export function inReadingOrder(pieces: string[], isBackwards: boolean): string {
  const tokens = pieces.flatMap((piece) =>
    hasRightToLeft(piece) ? piece : (piece.match(/[\p{L}\p{N}]+|./gsu) ?? []),
  );
  // One letter a token: Right to left, Left to right, Digits, a Joiner, a Percent sign, or neutral.
  const kinds = tokens.map((token) => {
    if (hasRightToLeft(token)) return "R";
    if (/\p{L}/u.test(token)) return "L";
    if (/\p{N}/u.test(token)) return "D";
    return /[.,:/٫٬-]/.test(token) ? "J" : /[%\p{Sc}]/u.test(token) ? "P" : "n";
  });
  const runs = isBackwards ? /L(?:[^R]*L)?(?:[nJ]?D)*P?|P?D(?:J?D)*P?|./g : /R(?:[^L]*R)?|./g;
  const texts = Array.from(kinds.join("").matchAll(runs), ({ 0: run, index }) => {
    const own = tokens.slice(index, index + run.length);
    if (!isBackwards) return run.startsWith("R") ? inReadingOrder(own, true) : own.join("");
    return run === "n" ? mirrored(own.join("")) : own.join("");
  });
  return (isBackwards ? texts.reverse() : texts)
    .join("")
    .replace(PRESENTATION_FORMS, (form) => form.normalize("NFKC"));
}
