const [QUOTE, COMMA, COLON, BACKSLASH, SPACE] = [0x22, 0x2c, 0x3a, 0x5c, 0x20];
const [OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = [0x5b, 0x5d, 0x7b, 0x7d];
const MAX_DEPTH = 1_000_000;

/**
 * Finds where one JSON value ends, across chunks. It checks only enough grammar to notice a lost
 * quote or bracket near where it happened; the rest is left to `JSON.parse`.
 */
export class JsonScanner {
  position = 0;
  private closers: number[] = [];
  private inString = false;
  private previous = 0;

  restart(): void {
    this.closers = [];
    this.inString = false;
    this.previous = 0;
  }

  /** Moves `position` past the value's end, to the byte that breaks it, or past all of `bytes`. */
  scan(bytes: Buffer): "ended" | "broken" | "unfinished" {
    const { closers } = this;
    const { length } = bytes;
    let { position: at, inString, previous } = this;
    let outcome: "ended" | "broken" | "unfinished" = "unfinished";
    while (at < length) {
      if (inString) {
        while (at < length && inString) {
          const byte = bytes[at++];
          if (byte === BACKSLASH) at++;
          else if (byte === QUOTE) inString = false;
        }
        continue;
      }
      const byte = bytes[at] ?? 0;
      if (byte <= SPACE) {
        at++;
        continue;
      }
      if (byte === CLOSE_OBJECT || byte === CLOSE_ARRAY || byte === COMMA || byte === COLON) {
        if (closers.length === 0) {
          outcome = byte === COMMA || byte === CLOSE_ARRAY ? "ended" : "broken";
        } else if (byte !== COMMA && byte !== COLON) {
          if (closers.pop() !== byte) outcome = "broken";
          else if (closers.length === 0) {
            outcome = "ended";
            at++;
          }
        }
      } else if (previous === QUOTE) {
        outcome = "broken";
      } else if (byte === QUOTE) {
        inString = true;
      } else if (byte === OPEN_OBJECT || byte === OPEN_ARRAY) {
        const lacksKey = closers.at(-1) === CLOSE_OBJECT && previous !== COLON;
        if (lacksKey || closers.length >= MAX_DEPTH) outcome = "broken";
        else closers.push(byte === OPEN_OBJECT ? CLOSE_OBJECT : CLOSE_ARRAY);
      }
      if (outcome !== "unfinished") break;
      previous = byte;
      at++;
    }
    this.position = at;
    this.inString = inString;
    this.previous = previous;
    return outcome;
  }
}
