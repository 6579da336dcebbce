import { isUtf8 } from "node:buffer";
import { JsonScanner } from "./json-scanner";

const MAX_ENTRY_BYTES = 50 * 1024 * 1024;
const STEP_BYTES = 256 * 1024;
const HEAD_BYTES = 4096;
const LOOK_BYTES = 128;
const BETWEEN_ENTRIES = new Set(Buffer.from("[],"));
/** Inside a string these quotes would be escaped, so this is the start of a real object. */
const OBJECT_START = /^\{\s*"\w+"\s*:/;

type Fault = "notJson" | "malformed" | "encoding" | "tooLarge" | "cutOff";

/** `end` is an offset into the text. `head` is how an entry that could not be parsed begins. */
export type Entry = { end: number } & ({ value: unknown } | { fault: Fault; head: string });

/**
 * Splits UTF-8 text into the entries of its top-level array, or into its bare objects, holding one
 * at a time. After a broken entry it tries each object that follows until one is `isWanted`.
 */
export class JsonSplitter {
  // Pages that are never written take no memory, so this costs only as much as the largest entry.
  private readonly window = Buffer.allocUnsafeSlow(MAX_ENTRY_BYTES + 2 * STEP_BYTES);
  private readonly scanner = new JsonScanner();
  private readonly isWanted: (value: unknown) => boolean;
  private length = 0;
  private dropped = 0;
  /** Where the current entry starts in the window; negative once that has been dropped. */
  private start: number | undefined;
  private oversizedHead: string | undefined;
  private isLost = false;
  private isArrayOpen = false;

  constructor(isWanted: (value: unknown) => boolean) {
    this.isWanted = isWanted;
  }

  *push(chunk: Buffer): Generator<Entry> {
    for (let at = 0; at < chunk.length; at += STEP_BYTES) {
      this.makeRoom();
      this.length += chunk.copy(this.window, this.length, at, at + STEP_BYTES);
      yield* this.split(false);
    }
  }

  *end(): Generator<Entry> {
    yield* this.split(true);
    if (!this.isLost && (this.start !== undefined || this.isArrayOpen)) yield this.fault("cutOff");
  }

  private makeRoom(): void {
    if (this.start !== undefined && this.length - this.start > MAX_ENTRY_BYTES) {
      this.oversizedHead ??= this.head();
    }
    const held = this.oversizedHead === undefined ? this.start : undefined;
    const from = held ?? this.scanner.position - LOOK_BYTES;
    if (from <= 0) return;
    this.window.copyWithin(0, from, this.length);
    this.length -= from;
    this.dropped += from;
    this.scanner.position -= from;
    if (this.start !== undefined) this.start -= from;
  }

  private *split(isLast: boolean): Generator<Entry> {
    const { scanner } = this;
    const bytes = this.window.subarray(0, this.length);
    for (;;) {
      this.start ??= this.isLost ? this.findObject(bytes, isLast) : this.findEntry(bytes);
      if (this.start === undefined) return;
      const outcome = scanner.scan(bytes);
      if (outcome === "unfinished") return;
      const entry = outcome === "ended" ? this.parse(this.start) : this.fault("malformed");
      if (!this.isLost || ("value" in entry && this.isWanted(entry.value))) {
        this.isLost = outcome === "broken";
        yield entry;
      }
      // A string that lost its closing quote has swallowed the first bytes of the next entry.
      if (outcome === "broken") {
        scanner.position = Math.max(0, this.start + 1, scanner.position - LOOK_BYTES);
      }
      this.start = undefined;
      this.oversizedHead = undefined;
      scanner.restart();
    }
  }

  private findEntry(bytes: Buffer): number | undefined {
    for (const { scanner } = this; scanner.position < bytes.length; scanner.position++) {
      const byte = bytes[scanner.position] ?? 0;
      if (byte > 0x20 && !BETWEEN_ENTRIES.has(byte)) return scanner.position;
      if (byte === 0x5b || byte === 0x5d) this.isArrayOpen = byte === 0x5b;
    }
    return undefined;
  }

  private findObject(bytes: Buffer, isLast: boolean): number | undefined {
    for (const { scanner } = this; ; scanner.position++) {
      const at = bytes.indexOf(0x7b, scanner.position);
      scanner.position = at < 0 ? bytes.length : at;
      if (at < 0 || (!isLast && at + LOOK_BYTES > bytes.length)) return undefined;
      if (OBJECT_START.test(bytes.toString("latin1", at, at + LOOK_BYTES))) return at;
    }
  }

  private parse(start: number): Entry {
    const { position } = this.scanner;
    if (position - start > MAX_ENTRY_BYTES) return this.fault("tooLarge");
    const bytes = this.window.subarray(start, position);
    if (!isUtf8(bytes)) return this.fault("encoding");
    try {
      return { value: JSON.parse(bytes.toString()), end: this.dropped + position };
    } catch {
      return this.fault("malformed");
    }
  }

  private fault(fault: Fault): Entry {
    return {
      fault,
      head: this.oversizedHead ?? this.head(),
      end: this.dropped + this.scanner.position,
    };
  }

  private head(): string {
    const { start = this.length } = this;
    const end = Math.min(start + HEAD_BYTES, this.scanner.position, this.length);
    return this.window.toString("utf8", start, end);
  }
}
