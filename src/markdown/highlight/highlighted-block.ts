import type { Answer, Request, Token } from "./protocol";

/** The tokens of a block's first `code.length` characters. */
export interface Highlighted {
  code: string;
  lines: Token[][];
}

export const UNHIGHLIGHTED: Highlighted = { code: "", lines: [] };

const listeners = new Map<number, (answer: Answer) => void>();
let worker: Worker | undefined;
let lastId = 0;

function post(request: Request): void {
  if (!worker) {
    worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
    worker.onmessage = ({ data }: MessageEvent<Answer>) => listeners.get(data.block)?.(data);
  }
  worker.postMessage(request);
}

/** Keeps one growing code block highlighted, off the main thread and one request at a time. */
export class HighlightedBlock {
  readonly #language: string;
  readonly #onChange: (highlighted: Highlighted) => void;
  #id = ++lastId;
  #done = UNHIGHLIGHTED;
  #wanted = "";
  #busy = false;

  constructor(language: string, onChange: (highlighted: Highlighted) => void) {
    this.#language = language;
    this.#onChange = onChange;
  }

  get done(): Highlighted {
    return this.#done;
  }

  update(code: string): void {
    this.#wanted = code;
    if (this.#busy || code === this.#done.code) return;

    const wholeLength = this.#done.code.lastIndexOf("\n") + 1;
    if (!code.startsWith(this.#done.code.slice(0, wholeLength))) {
      this.close();
      this.#id = ++lastId;
      this.#done = UNHIGHLIGHTED;
      this.update(code);
      return;
    }

    this.#busy = true;
    listeners.set(this.#id, ({ lines }) => {
      // An unknown language stays busy, and so is not asked about again.
      if (!lines) return;
      this.#busy = false;
      this.#done = { code, lines: [...this.#done.lines.slice(0, -1), ...lines] };
      this.#onChange(this.#done);
      this.update(this.#wanted);
    });
    post({
      type: "highlight",
      block: this.#id,
      language: this.#language,
      code: code.slice(wholeLength),
    });
  }

  close(): void {
    if (listeners.delete(this.#id)) post({ type: "forget", block: this.#id });
  }
}
