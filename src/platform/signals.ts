import "server-only";
import { EventEmitter } from "node:events";
import { type Placeholder, type SQL, sql } from "drizzle-orm";
import { db, pool } from "./database";
import { INSTANCE_ID } from "./instance";
import { log } from "./log";
import { processWide } from "./process-wide";

// A signal is a hint that something changed in the database. It may be lost (always, behind a pooler
// in transaction mode), so whoever waits for one also polls.

const CHANNEL = "parley";
const MAX_PAYLOAD_BYTES = 7900;

const emitter = processWide("signals", () => new EventEmitter().setMaxListeners(0));

/** Returns the function that stops listening. */
export function onSignal(topic: string, listener: () => void): () => void {
  emitter.on(topic, listener);
  return () => emitter.off(topic, listener);
}

/** For `signalOthers`. No topics make no signal. */
export function signalOf(topics: string[]): string | null {
  return topics.length > 0 ? [INSTANCE_ID, ...topics].join(" ").slice(0, MAX_PAYLOAD_BYTES) : null;
}

/** An expression that signals the other instances when the statement that holds it commits. */
export function signalOthers(signal: Placeholder | string | null): SQL {
  return sql`case when ${signal}::text is not null then pg_notify(${CHANNEL}, ${signal}) end`;
}

/** Signals every instance, this one first. */
export async function sendSignal(topic: string): Promise<void> {
  emitter.emit(topic);
  await db().execute(sql`select ${signalOthers(signalOf([topic]))}`);
}

export async function listenForSignals(): Promise<void> {
  try {
    await pool().listen(CHANNEL, (payload) => {
      const [sender, ...topics] = payload.split(" ");
      if (sender !== INSTANCE_ID) for (const topic of topics) emitter.emit(topic);
    });
  } catch (error) {
    log().warn({ error }, "cannot listen for other instances; polling instead");
  }
}
