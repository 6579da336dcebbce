import type { Chunk, Part } from "@/features/chats/message";
import { closeOpenParts, trailingText } from "./open-parts";
import { replayToGoOn } from "./replay";
import { Seam } from "./seam";

interface Log {
  readonly chunks: Chunk[];
  append(...chunks: Chunk[]): void;
}

/** A reply stores these kinds of chunk from a model, and no others. */
const KEPT = /^(text-|reasoning-(start|delta|end)|tool-(input|output)-|(start|finish)-step)/;

/**
 * Writes one model call's chunks to a reply. If the reply broke off in its text, the call's text goes
 * on in that same part, so that a code block or a sentence stays whole.
 */
export class StepWriter {
  readonly #log: Log;
  readonly #idPrefix: string;
  /** The parts that the step had before this call. */
  readonly #earlier: Part[];
  #joining: { seam: Seam; openId?: string; sourceId?: string } | undefined;
  /** The SDK ends a text just before it reports that the stream broke, so an end waits for what follows. */
  #heldEnd: Extract<Chunk, { type: "text-end" }> | undefined;

  constructor(log: Log, parts: Part[], attempt: number) {
    this.#log = log;
    this.#idPrefix = `${attempt}.`;
    this.#join();
    const stepStart = parts.findLastIndex(({ type }) => type === "step-start");
    this.#earlier = this.#joining ? parts.slice(stepStart + 1) : [];
  }

  write(chunk: Chunk): void {
    if (!KEPT.test(chunk.type) || (chunk.type === "start-step" && this.#joining)) return;
    if (chunk.type === "finish-step") return;
    if (chunk.type !== "reasoning-end") this.#releaseEnd();

    const joining = this.#joining;
    if (chunk.type === "text-start" && joining && !joining.sourceId) {
      joining.sourceId = chunk.id;
      if (joining.openId) return;
    }
    if (chunk.type.startsWith("tool-") && !joining?.sourceId) this.#joining = undefined;

    if (chunk.type === "text-end") this.#heldEnd = chunk;
    else if (chunk.type === "text-delta" && joining?.sourceId === chunk.id) {
      const delta = joining.seam.take(chunk.delta);
      if (delta) this.#append({ ...chunk, delta });
    } else this.#append(chunk);
  }

  /** Takes back what this call wrote, which the model is about to send in another form. */
  startOver(): void {
    this.#heldEnd = undefined;
    this.#log.append({ type: "reset-step" }, ...replayToGoOn(this.#earlier));
    this.#join();
  }

  /** Once the call has succeeded. Its tool calls stay open, to be run. */
  finish(): void {
    this.#releaseEnd();
    const ends = closeOpenParts(this.#log.chunks, "").filter(({ type }) => type.endsWith("-end"));
    this.#log.append(...ends, { type: "finish-step" });
  }

  #join(): void {
    const trailing = trailingText(this.#log.chunks);
    this.#joining = trailing && { seam: new Seam(trailing.text), openId: trailing.openId };
  }

  #releaseEnd(): void {
    const end = this.#heldEnd;
    if (!end) return;
    this.#heldEnd = undefined;
    const isJoined = this.#joining?.sourceId === end.id;
    const delta = isJoined && this.#joining?.seam.end();
    if (delta) this.#append({ type: "text-delta", id: end.id, delta });
    this.#append(end);
    if (isJoined) this.#joining = undefined;
  }

  // Every call numbers its parts from the start, so its ids get a prefix.
  #append(chunk: Chunk): void {
    if (!("id" in chunk)) {
      this.#log.append(chunk);
      return;
    }
    const isJoined = chunk.type.startsWith("text-") && chunk.id === this.#joining?.sourceId;
    this.#log.append({
      ...chunk,
      id: (isJoined && this.#joining?.openId) || this.#idPrefix + chunk.id,
    });
  }
}
