import "server-only";
import type { Chunk } from "@/features/chats/message";
import { isDatabaseUnreachable } from "@/platform/database";
import { onSignal } from "@/platform/signals";
import { type Batch, compact } from "./chunks";
import { onPublished, publishedSoFar } from "./published";
import { logTopic, readLog } from "./stored-log";

/** When the reply runs elsewhere, and signals may not arrive. */
const POLL_MS = 150;
/** When the reply runs here, and its batches are handed over. */
const LOCAL_POLL_MS = 1000;
/** A follower further behind than this reads from the log, so a slow one holds no memory. */
const MAX_INBOX_BATCHES = 16;

const LOG_GONE: Chunk[] = [
  { type: "error", errorText: "This reply can no longer be followed. Load the chat again." },
  { type: "finish", finishReason: "error" },
];

/**
 * One reader's place in a reply's log. The sender, a reloaded page and another device all read this
 * way, and see only what is committed.
 */
export class Follower {
  readonly #runId: number;
  readonly #unsubscribe: (() => void)[];
  #seq: number;
  readonly #inbox: Batch[];
  #mustRead: boolean;
  #isLocal: boolean;
  #wake: (() => void) | undefined;

  constructor(runId: number, seq: number) {
    this.#seq = seq;
    this.#runId = runId;
    const soFar = publishedSoFar(runId);
    this.#inbox = soFar ?? [];
    this.#isLocal = soFar !== undefined;
    this.#mustRead = !this.#isLocal;
    this.#unsubscribe = [
      onPublished(runId, (batch) => {
        this.#isLocal = true;
        if (this.#inbox.push(batch) > MAX_INBOX_BATCHES) this.#inbox.shift();
        this.#wake?.();
      }),
      onSignal(logTopic(runId), () => {
        this.#isLocal = false;
        this.#mustRead = true;
        this.#wake?.();
      }),
    ];
  }

  /** The next chunks, compacted; none if nothing came for a while. The last ends with `finish`. */
  async next(): Promise<Chunk[]> {
    if (!this.#mustRead && this.#inbox.length === 0) await this.#pause();

    const handedOver = this.#inbox.splice(0).filter(({ seq }) => seq >= this.#seq);
    const hasGap = handedOver.some(({ seq }, index) => seq !== this.#seq + index);
    const batches = this.#mustRead || hasGap ? await this.#read() : handedOver;
    if (!batches) return LOG_GONE;
    this.#seq += batches.length;
    return batches.length === 1 && batches[0] ? batches[0].chunks : compact(batches);
  }

  close(): void {
    for (const unsubscribe of this.#unsubscribe) unsubscribe();
    this.#wake?.();
  }

  async #pause(): Promise<void> {
    let timer: NodeJS.Timeout | undefined;
    const timedOut = await new Promise<boolean>((resolve) => {
      this.#wake = () => resolve(false);
      timer = setTimeout(resolve, this.#isLocal ? LOCAL_POLL_MS : POLL_MS, true);
    });
    clearTimeout(timer);
    if (timedOut) this.#mustRead = true;
  }

  async #read(): Promise<Batch[] | undefined> {
    this.#mustRead = false;
    try {
      return await readLog(this.#runId, this.#seq);
    } catch (error) {
      if (isDatabaseUnreachable(error)) return [];
      throw error;
    }
  }
}
