import type { Construct, State } from "micromark-util-types";
import { endsLine, toChar } from "@/markdown/line-tokens";
import { CHEMISTRY, MAX_INLINE_LENGTH } from "./delimiters";

/** A `\ce{…}` in prose, without delimiters around it. */
export const chemistryText: Construct = {
  name: "chemistryText",
  tokenize(effects, ok, nok) {
    let length = 0;
    let depth = 0;
    const read: State = (code) => {
      const char = toChar(code);
      if (endsLine(code) || char === "`" || length > MAX_INLINE_LENGTH) return nok(code);
      if (length < CHEMISTRY.length && char !== CHEMISTRY[length]) return nok(code);
      effects.consume(code);
      length++;
      if (char === "{") depth++;
      if (char !== "}" || --depth > 0) return read;
      effects.exit("chemistryText");
      return ok;
    };
    return (code) => {
      effects.enter("chemistryText");
      return read(code);
    };
  },
};
