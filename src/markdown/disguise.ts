import type { Code, Construct, Effects, State, Tokenizer } from "micromark-util-types";

/**
 * A tokenizer that decides by what `swap` makes of each character, while its tokens hold the real
 * text. GFM's tokenizers have no options for what ends a cell or an address.
 */
export function disguise(tokenize: Tokenizer, swap: (code: Code) => Code): Tokenizer {
  return function (effects, ok, nok) {
    let real: Code = null;
    let isDone = false;

    // micromark's development build asserts that it gets back the character that it gave.
    const restoring = (inner: Tokenizer): Tokenizer =>
      function (_, ok, nok) {
        return inner.call(
          this,
          disguised,
          () => ok(real),
          () => nok(real),
        );
      };
    const nested =
      (run: Effects["check"]): Effects["check"] =>
      (given, ok, nok) => {
        const construct = given as Construct;
        return run({ ...construct, tokenize: restoring(construct.tokenize) }, ok, nok);
      };
    const disguised: Effects = {
      ...effects,
      consume: () => effects.consume(real),
      attempt: nested(effects.attempt),
      check: nested(effects.check),
    };

    const finish =
      (then: State): State =>
      () => {
        isDone = true;
        return then(real);
      };
    let state: State | undefined = tokenize.call(this, disguised, finish(ok), finish(nok));
    const feed: State = (code) => {
      real = code;
      state = state?.(swap(code));
      return isDone ? state : feed;
    };
    return feed;
  };
}
