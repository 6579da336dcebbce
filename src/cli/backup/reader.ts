import { createReadStream } from "node:fs";
import { pipeline } from "node:stream";
import { buffer } from "node:stream/consumers";
import { createGunzip } from "node:zlib";
import { StartError } from "@/cli/terminal";
import { codeOf } from "@/platform/causes";
import { backupHeader, END_OF_TABLE, FORMAT_VERSION, type Header, MAGIC } from "./format";

const GZIP = Buffer.from([0x1f, 0x8b]);
const NPM_BANNER = Buffer.from("\n> parley-chat@");

/** Reads a backup from start to end, once, in little memory. Each failure names its cause. */
export class BackupReader {
  readonly #name: string;
  #chunks: AsyncIterator<Buffer>;
  #held: Buffer = Buffer.alloc(0);

  constructor(file: string) {
    this.#name = file === "-" ? "The input" : file;
    this.#chunks = (file === "-" ? process.stdin : createReadStream(file))[Symbol.asyncIterator]();
  }

  async header(): Promise<Header> {
    // Unless it is silenced, `npm run` prints its own lines ahead of a backup to standard output.
    if (await this.#startsWith(NPM_BANNER)) await buffer(this.#until("\n\n"));
    // A download may have been unpacked on the way.
    if (await this.#startsWith(GZIP)) this.#unpack();
    if (!(await this.#startsWith(Buffer.from(MAGIC)))) {
      const what = this.#held.length === 0 ? "is empty" : "is not a Parley backup";
      throw new StartError(`${this.#name} ${what}. Give a file that \`parley backup\` wrote.`);
    }
    const version = Number((await this.#line()).slice(MAGIC.length));
    if (version > FORMAT_VERSION) throw this.tooNew(`it is in format ${version}`);
    const line = await this.#line();
    try {
      return backupHeader.parse(JSON.parse(line));
    } catch {
      throw this.damaged("its header cannot be read");
    }
  }

  /** The rows of the next table. */
  rows(): AsyncIterable<Buffer> {
    return this.#until(END_OF_TABLE);
  }

  /** The checksum is the last thing in the file, so nothing is proven until this has passed. */
  async end(): Promise<void> {
    if (this.#held.length > 0 || (await this.#readMore())) {
      throw this.damaged("more follows its last table");
    }
  }

  damaged(sign: string): StartError {
    return new StartError(
      `${this.#name} is damaged (${sign}). Copy it again, or use another backup.`,
    );
  }

  tooNew(sign: string): StartError {
    return new StartError(
      `${this.#name} was made by a newer release of Parley (${sign}). Upgrade Parley, then restore it.`,
    );
  }

  #cutShort(): StartError {
    return new StartError(`${this.#name} is cut short. Copy it again, or use another backup.`);
  }

  #unpack(): void {
    const [first, rest] = [this.#held, this.#chunks];
    async function* packed() {
      yield first;
      yield* { [Symbol.asyncIterator]: () => rest };
    }
    this.#held = Buffer.alloc(0);
    // Its errors come out of the stream that it returns.
    const unpacked = pipeline(packed, createGunzip({ chunkSize: 2 ** 16 }), () => {});
    this.#chunks = unpacked[Symbol.asyncIterator]();
  }

  async #startsWith(start: Buffer): Promise<boolean> {
    while (this.#held.length < start.length) if (!(await this.#readMore())) return false;
    return this.#held.subarray(0, start.length).equals(start);
  }

  async #line(): Promise<string> {
    return String(await buffer(this.#until("\n")));
  }

  async *#until(mark: string): AsyncGenerator<Buffer> {
    while (!this.#held.includes(mark)) {
      // The mark may have begun in the last few bytes.
      if (this.#held.length > mark.length) yield this.#take(this.#held.length - mark.length);
      if (!(await this.#readMore())) throw this.#cutShort();
    }
    const last = this.#take(this.#held.indexOf(mark));
    this.#take(mark.length);
    if (last.length > 0) yield last;
  }

  #take(length: number): Buffer {
    const taken = this.#held.subarray(0, length);
    this.#held = this.#held.subarray(length);
    return taken;
  }

  async #readMore(): Promise<boolean> {
    try {
      const { done, value } = await this.#chunks.next();
      if (!done) this.#held = Buffer.concat([this.#held, value]);
      return !done;
    } catch (error) {
      const code = codeOf(error);
      if (code === "Z_BUF_ERROR") throw this.#cutShort();
      if (code?.startsWith("Z_")) throw this.damaged("it does not unpack");
      throw new StartError(`Cannot read ${this.#name} (${code}). Give the path of a backup file.`);
    }
  }
}
