import type { Code, Construct, Effects, State, TokenType } from "micromark-util-types";
import { CLOSERS, findOpening, isFormula, readsAsTex } from "./delimiters";

declare module "micromark-util-types" {
  interface TokenTypeMap {
    mathText: "mathText";
    mathTextData: "mathTextData";
    mathFlow: "mathFlow";
    mathFlowOpener: "mathFlowOpener";
    mathFlowLine: "mathFlowLine";
    /** Words before the opener or after the closer, on the same line. */
    mathFlowProse: "mathFlowProse";
  }
}

// Without a bound, a text of openers that never close would take quadratic time.
const MAX_INLINE_LENGTH = 2000;

/** micromark gives line endings the codes below -2, and a tab and its padding -2 and -1. */
function toChar(code: Code): string {
  if (code === null) return "";
  if (code < 0) return code < -2 ? "\n" : " ";
  return String.fromCharCode(code);
}

function endsLine(code: Code): boolean {
  return code === null || code < -2;
}

/** A formula within a paragraph, in any of the four pairs of delimiters. */
export const mathText: Construct = {
  name: "mathText",
  tokenize(effects, ok, nok) {
    const previous = toChar(this.previous);
    let opener = "";
    let body = "";
    let isEscaped = false;

    const open: State = (code) => {
      const longer = opener + toChar(code);
      if (code !== null && (longer === "\\" || longer in CLOSERS)) {
        opener = longer;
        effects.consume(code);
        return open;
      }
      const isGlued = opener === "$" ? /[\w$]/.test(previous) : opener === "$$" && previous === "$";
      return opener === "\\" || isGlued ? nok(code) : inside(code);
    };
    const inside: State = (code) => {
      const char = toChar(code);
      // Giving up at a backtick leaves code alone in "$5 for `$x`".
      if (!char || char === "`" || body.length > MAX_INLINE_LENGTH) return nok(code);
      if (char === "\n" && opener === "$") return nok(code);
      if (isEscaped && `\\${char}` === opener) return nok(code);
      // micromark finds its way through a paragraph's lines by their ending tokens.
      const type = char === "\n" ? "lineEnding" : "mathTextData";
      effects.enter(type);
      effects.consume(code);
      effects.exit(type);
      body += char;
      const closes = body.endsWith(CLOSERS[opener] ?? "") && isEscaped === opener.startsWith("\\");
      isEscaped = char === "\\" && !isEscaped;
      return closes ? after : inside;
    };
    const after: State = (code) => {
      if (!isFormula(opener, body.slice(0, -opener.length), toChar(code))) return nok(code);
      effects.exit("mathText");
      return ok(code);
    };
    return (code) => {
      effects.enter("mathText");
      return open(code);
    };
  },
};

/** Reads the rest of the line without consuming it. */
function peekLine(effects: Effects, then: (line: string) => State, { skip = 0 } = {}): State {
  let line = "";
  let skipped = 0;
  const reader: Construct = {
    // A look past the line's end must not be partial, or it would keep a list from starting there.
    partial: skip === 0,
    tokenize(effects, ok) {
      const read: State = (code) => {
        if (code === null || (endsLine(code) && skipped === skip)) {
          effects.exit("data");
          return ok(code);
        }
        if (endsLine(code)) skipped++;
        else if (skipped === skip) line += toChar(code);
        effects.consume(code);
        return read;
      };
      return (code) => {
        if (endsLine(code)) return ok(code);
        effects.enter("data");
        return read(code);
      };
    },
  };
  return effects.check(reader, (code) => then(line)(code));
}

/** Consumes `length` characters as the innermost of `types`. */
function take(effects: Effects, types: TokenType[], length: number, then: State): State {
  let left = length;
  const step: State = (code) => {
    if (left-- > 0) {
      effects.consume(code);
      return step;
    }
    for (const type of types.toReversed()) effects.exit(type);
    return then(code);
  };
  return (code) => {
    if (length === 0) return then(code);
    for (const type of types)
      effects.enter(type, type === "chunkText" ? { contentType: "text" } : {});
    return step(code);
  };
}

/** Moves to the next line, unless that has left the quote or list item. */
const nextLine: Construct = {
  partial: true,
  tokenize(effects, ok, nok) {
    const start: State = (code) => (this.parser.lazy[this.now().line] ? nok(code) : ok(code));
    return (code) => (code === null ? nok(code) : take(effects, ["lineEnding"], 1, start)(code));
  },
};

/** A display formula over several lines. Like a fence, it keeps `=` and `-` from being markdown. */
export const mathFlow: Construct = {
  name: "mathFlow",
  concrete: true,
  tokenize(effects, ok, nok) {
    let closer = "";
    let isFenced = false;
    const prose = (length: number, then: State) =>
      take(effects, ["mathFlowProse", "chunkText"], length, then);
    const leave =
      (then: State): State =>
      (code) => {
        effects.exit("mathFlow");
        return then(code);
      };

    const readLine = (line: string, isFirstLine = false): State => {
      // An opener amid other words may have been misread, and must not swallow the rest of the text.
      if (!isFenced && !isFirstLine && !line.trim())
        return take(effects, ["whitespace"], line.length, leave(ok));
      const index = line.indexOf(closer);
      const end = index + closer.length;
      return index < 0
        ? take(effects, ["mathFlowLine"], line.length, (code) =>
            effects.attempt(nextLine, peekLine(effects, readLine), leave(ok))(code),
          )
        : take(effects, ["mathFlowLine"], end, leave(afterCloser(line.slice(end))));
    };
    const afterCloser = (rest: string): State => {
      const { length } = rest.trimStart();
      return take(effects, ["whitespace"], rest.length - length, prose(length, ok));
    };

    return peekLine(effects, (line) => {
      const opening = findOpening(line);
      if (!opening) return nok;
      closer = CLOSERS[opening.opener] ?? "";
      isFenced = line.trim() === opening.opener;
      const formula: State = (code) => {
        effects.enter("mathFlow");
        return take(
          effects,
          ["mathFlowOpener"],
          2,
          readLine(line.slice(opening.index + 2), true),
        )(code);
      };
      const start = this.interrupt ? ok : prose(opening.index, formula);
      if (!opening.isDoubtful) return start;
      return peekLine(effects, (next) => (readsAsTex(next) ? start : nok), { skip: 1 });
    });
  },
};
