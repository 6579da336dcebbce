import type { Construct, State, TokenizeContext } from "micromark-util-types";
import { peekLine, take, toChar } from "@/markdown/line-tokens";
import {
  CLOSERS,
  findClosing,
  findOpening,
  isFormula,
  leavesOpen,
  MAX_INLINE_LENGTH,
  readsAsTex,
} from "./delimiters";
import { findEnvironment } from "./environments";

declare module "micromark-util-types" {
  interface TokenTypeMap {
    chemistryText: "chemistryText";
    mathText: "mathText";
    mathTextData: "mathTextData";
    mathFlow: "mathFlow";
    mathFlowOpener: "mathFlowOpener";
    mathFlowLine: "mathFlowLine";
    /** Words before the opener or after the closer, on the same line. */
    mathFlowProse: "mathFlowProse";
  }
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

/** Moves to the next line, unless that has left the quote or list item. */
const nextLine: Construct = {
  partial: true,
  tokenize(effects, ok, nok) {
    const start: State = (code) => (this.parser.lazy[this.now().line] ? nok(code) : ok(code));
    return (code) => (code === null ? nok(code) : take(effects, ["lineEnding"], 1, start)(code));
  },
};

function paragraphAbove(context: TokenizeContext): string {
  const start = context.events.findLast(([, { type }]) => type === "content")?.[1].start;
  return start ? context.sliceSerialize({ start, end: context.now() }) : "";
}

/** A display formula over several lines. Like a fence, it keeps `=` and `-` from being markdown. */
export const mathFlow: Construct = {
  name: "mathFlow",
  concrete: true,
  tokenize(effects, ok, nok) {
    let opener = "";
    let above = "";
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
      const [, end] = findClosing(opener, above, line) ?? [];
      above += line;
      return end === undefined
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
      opener = opening.opener;
      if (this.interrupt && findEnvironment(opener) && leavesOpen(paragraphAbove(this))) return nok;
      isFenced = line.trim() === opener;
      const formula: State = (code) => {
        effects.enter("mathFlow");
        return take(
          effects,
          ["mathFlowOpener"],
          opener.length,
          readLine(line.slice(opening.index + opener.length), true),
        )(code);
      };
      const start = this.interrupt ? ok : prose(opening.index, formula);
      if (!opening.isDoubtful) return start;
      return peekLine(effects, (next) => (readsAsTex(next) ? start : nok), { skip: 1 });
    });
  },
};
