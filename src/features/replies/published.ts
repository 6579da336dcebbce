import "server-only";
import { EventEmitter } from "node:events";
import { processWide } from "@/platform/process-wide";
import type { Batch } from "./chunks";

// Hands committed batches to the followers in this process, to spare them reading the same back.

const emitter = processWide("published", () => new EventEmitter().setMaxListeners(0));

/** Only after the commit: a follower must never show text that a crash could take back. */
export function publish(runId: number, batch: Batch): void {
  emitter.emit(String(runId), batch);
}

/** Returns the function that stops listening. */
export function onPublished(runId: number, listener: (batch: Batch) => void): () => void {
  emitter.on(String(runId), listener);
  return () => emitter.off(String(runId), listener);
}
