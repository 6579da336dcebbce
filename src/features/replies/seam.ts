// Joins a model's continuation to text that was already shown. The model is asked to begin with the
// last words again, because only that shows whether they ended a word. It may also repeat more, start
// over, or simply go on.

const MAX_CUE_LENGTH = 48;
/** A shorter overlap could be chance, unless it is made of whole words. */
const SURE_OVERLAP = 12;
/** How much may come before the cue, such as "Sure, continuing:". Only what begins like that waits for it. */
const MAX_PREAMBLE_LENGTH = 80;
const MAY_BE_PREAMBLE = /^[\p{Lu}"“'‘«([]/u;

/** Letters of scripts that put spaces between words, and digits. */
const WORD = /[\p{sc=Latin}\p{sc=Cyrillic}\p{sc=Greek}\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Hangul}\d]/u;
const LEAD_IN = /^\s*(```\w*\n)?\s*(\.{3}|…)?\s*/;
const UNFINISHED_LEAD_IN = /^\s*(`{1,2}|```\w*|(```\w*\n)?\s*(\.{1,3}|…)?\s*)$/;

function withoutLooseEnd(text: string): string {
  return text.replace(/\p{Surrogate}$/u, "").trimEnd();
}

/** The last words of a text, for the model to begin with. */
export function cueOf(shown: string): string {
  const said = withoutLooseEnd(shown);
  const isLong = said.length > MAX_CUE_LENGTH;
  const cue = isLong
    ? said.slice(-MAX_CUE_LENGTH).replace(/^\S{0,20}\s|^\p{Surrogate}/u, "")
    : said;
  return cue.replace(LEAD_IN, "");
}

export class Seam {
  readonly #said: string;
  readonly #looseEnd: string;
  readonly #cue: string;
  /** What has arrived, for as long as it may all be a repeat. */
  #held: string | undefined = "";

  constructor(shown: string) {
    this.#said = withoutLooseEnd(shown);
    this.#looseEnd = shown.slice(this.#said.length);
    this.#cue = cueOf(shown);
    if (!this.#said) this.#held = undefined;
  }

  /** Takes the next piece of the continuation, and gives what can be shown. */
  take(delta: string): string {
    if (this.#held === undefined) return delta;
    this.#held += delta;
    return this.#mayBeRepeat(this.#held) ? "" : this.end();
  }

  /** Gives what was still held back. */
  end(): string {
    const held = this.#held;
    this.#held = undefined;
    if (!held) return "";

    const text = held.replace(LEAD_IN, "");
    const overlap = this.#overlap(text, /^\s/.test(held));
    if (overlap === 0 && text.length >= SURE_OVERLAP && this.#said.includes(text)) return "";
    const rest = overlap > 0 ? text.slice(overlap) : this.#glued(held);
    let shared = 0;
    while (shared < rest.length && rest[shared] === this.#looseEnd[shared]) shared++;
    return rest.slice(shared);
  }

  #mayBeRepeat(held: string): boolean {
    if (UNFINISHED_LEAD_IN.test(held)) return true;
    const text = held.replace(LEAD_IN, "");
    const cueEnd = text.startsWith(this.#cue) ? this.#cue.length : this.#endOfLateCue(text);
    if (cueEnd) return this.#looseEnd.startsWith(text.slice(cueEnd));
    const awaitsCue =
      MAY_BE_PREAMBLE.test(text) && text.length < MAX_PREAMBLE_LENGTH + this.#cue.length;
    return (
      (awaitsCue && this.#cue.length >= SURE_OVERLAP) ||
      `${this.#said}${this.#looseEnd}`.includes(text)
    );
  }

  /** Where the cue ends, if it comes after a preamble or with a capital; otherwise 0. */
  #endOfLateCue(text: string): number {
    if (!MAY_BE_PREAMBLE.test(text) || this.#cue.length < SURE_OVERLAP) return 0;
    const at = text.slice(0, MAX_PREAMBLE_LENGTH + this.#cue.length).indexOf(this.#cue.slice(1), 1);
    return at < 0 ? 0 : at + this.#cue.length - 1;
  }

  #overlap(text: string, beginsWord: boolean): number {
    const said = this.#said;
    const isInWord = (whole: string, at: number) =>
      WORD.test(whole[at - 1] ?? "") && WORD.test(whole[at] ?? "");
    const isChance = (length: number) =>
      length < SURE_OVERLAP && beginsWord && isInWord(text, length);
    if (text.startsWith(this.#cue) && !isChance(this.#cue.length)) return this.#cue.length;
    const lateCueEnd = this.#endOfLateCue(text);
    if (lateCueEnd) return lateCueEnd;

    for (let length = Math.min(said.length, text.length); length >= 2; length--) {
      const repeated = text.slice(0, length);
      if (!said.endsWith(repeated)) continue;
      const isWords = /[\p{L}\d]/u.test(repeated) && !isInWord(said, said.length - length);
      if (length >= SURE_OVERLAP || (isWords && !isChance(length))) return length;
    }
    return 0;
  }

  /** With no overlap to go by, the break most likely fell between two words. */
  #glued(held: string): string {
    const isInCode = (this.#said.match(/^ *```/gm)?.length ?? 0) % 2 === 1;
    if (isInCode) return held.replace(/^\s*```\w+\n/, "\n");
    const [last = "", first = ""] = [this.#said.at(-1), held[0]];
    const touches =
      !this.#looseEnd && (WORD.test(last) || /[.,;:!?]/.test(last)) && WORD.test(first);
    return touches && !/\d/.test(first) ? ` ${held}` : held;
  }
}
