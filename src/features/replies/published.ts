import "server-only";
import { EventEmitter } from "node:events";
import { processWide } from "@/platform/process-wide";
import type { Batch } from "./chunks";

// Hands committed batches to the followers in this process, to spare them reading the same back.

const emitter = processWide("published", () => new EventEmitter().setMaxListeners(0));

/** The sender begins to follow a moment after a reply has begun, and finds its first batches here. */
const beginnings = processWide("beginnings", () => new Map<number, Batch[]>());
const BEGINNING_MS = 1000;

/** Publishes the batch that a reply was stored with. */
export function publishOpening(runId: number, opening: Batch): void {
  beginnings.set(runId, [opening]);
  setTimeout(() => beginnings.delete(runId), BEGINNING_MS).unref();
}

/** All batches so far, if the reply has only just begun here. */
export function publishedSoFar(runId: number): Batch[] | undefined {
  return beginnings.get(runId)?.slice();
}

/** Only after the commit: a follower must never show text that a crash could take back. */
export function publish(runId: number, batch: Batch): void {
  beginnings.get(runId)?.push(batch);
  emitter.emit(String(runId), batch);
}

/** Returns the function that stops listening. */
export function onPublished(runId: number, listener: (batch: Batch) => void): () => void {
  emitter.on(String(runId), listener);
  return () => emitter.off(String(runId), listener);
}
