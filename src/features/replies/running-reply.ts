import "server-only";
import type { Chunk, MessageMetadata, Note } from "@/features/chats/message";
import { type Span, telemetry } from "@/platform/telemetry";
import { appendCompacted, type Batch, compact, metadataOf } from "./chunks";
import type { Write } from "./stored-log";
import type { Run } from "./tables";
import { writer } from "./writer";

const SOON_MS = 50;
const HALTED = new DOMException("The reply was halted.", "AbortError");

/** A reply that this process holds the lease on, and its way into the log. */
export class RunningReply {
  readonly run: Run;
  /** All of the reply so far, committed or not, compacted. */
  readonly chunks: Chunk[];
  /** The part of the reply that this process writes. */
  readonly span: Span;
  #seq: number;
  #pending: Chunk[] = [];
  #unconfirmed: Batch | undefined;
  #waiting: (() => void)[] = [];
  readonly #work = new AbortController();

  constructor(run: Run, logged: Batch[]) {
    this.run = run;
    this.chunks = compact(logged);
    this.#seq = logged.length;
    this.span = telemetry.startSpan("reply", {
      "parley.chat.id": run.chatId,
      "parley.reply.id": run.messageId,
    });
    writer.replies.add(this);
  }

  /** Fires when work on the reply must end here. From then on, nothing more is taken. */
  get signal(): AbortSignal {
    return this.#work.signal;
  }

  get nextSeq(): number {
    return this.#seq;
  }

  get metadata(): MessageMetadata {
    return metadataOf(this.chunks);
  }

  describe(messageMetadata: MessageMetadata): void {
    this.append({ type: "message-metadata", messageMetadata });
  }

  /** Adds a note, in place of any with the same code. */
  note(note: Note): void {
    const others = this.metadata.notes?.filter(({ code }) => code !== note.code) ?? [];
    this.describe({ notes: [...others, note] });
  }

  showStatus(text: string): void {
    this.append({ type: "data-status", data: { text }, transient: true });
  }

  append(...chunks: Chunk[]): void {
    this.#take(chunks);
    writer.schedule(this);
  }

  /** For what nobody is waiting to see: it is committed with whatever comes next, or else shortly. */
  describeSoon(messageMetadata: MessageMetadata): void {
    this.#take([{ type: "message-metadata", messageMetadata }]);
    setTimeout(() => this.#pending.length > 0 && writer.schedule(this), SOON_MS).unref();
  }

  /** Ends the work, and leaves what was appended to be committed. */
  halt(): void {
    this.#work.abort(HALTED);
  }

  /** Resolves to true once all that was appended is committed, or to false if the lease is lost. */
  async committed(): Promise<boolean> {
    while (writer.replies.has(this) && (this.#unconfirmed || this.#pending.length > 0)) {
      await new Promise<void>((resolve) => this.#waiting.push(resolve));
    }
    return writer.replies.has(this);
  }

  /** For the writer: the same batch until it is confirmed. */
  nextWrite(): Write {
    if (!this.#unconfirmed && this.#pending.length > 0) {
      this.#unconfirmed = { seq: this.#seq++, chunks: this.#pending.splice(0) };
    }
    return { run: this.run, batch: this.#unconfirmed };
  }

  confirm(): void {
    this.#unconfirmed = undefined;
    if (this.#pending.length > 0) writer.schedule(this);
    this.#wake();
  }

  revoke(): void {
    writer.replies.delete(this);
    this.halt();
    this.#wake();
  }

  #take(chunks: Chunk[]): void {
    if (this.signal.aborted) return;
    for (const chunk of chunks) {
      appendCompacted(this.chunks, chunk);
      appendCompacted(this.#pending, chunk);
    }
  }

  #wake(): void {
    for (const resolve of this.#waiting.splice(0)) resolve();
  }
}
