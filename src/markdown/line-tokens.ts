import type { Code, Construct, Effects, State, TokenType } from "micromark-util-types";

/** micromark gives line endings the codes below -2, and a tab and its padding -2 and -1. */
export function toChar(code: Code): string {
  if (code === null) return "";
  if (code < 0) return code < -2 ? "\n" : " ";
  return String.fromCharCode(code);
}

export function endsLine(code: Code): boolean {
  return code === null || code < -2;
}

/** Reads the rest of the line without consuming it. */
export function peekLine(
  effects: Effects,
  then: (line: string) => State,
  { skip = 0 } = {},
): State {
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
export function take(effects: Effects, types: TokenType[], length: number, then: State): State {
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
