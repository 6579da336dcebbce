import "server-only";
import { setTimeout as sleep } from "node:timers/promises";
import { isDatabaseUnreachable } from "./database";

const RETRY_MS = 250;

/** For background work that is safe to repeat: tries again for as long as the database is away. */
export async function patiently<T>(work: () => Promise<T>, signal?: AbortSignal): Promise<T> {
  for (;;) {
    try {
      return await work();
    } catch (error) {
      if (!isDatabaseUnreachable(error)) throw error;
    }
    await sleep(RETRY_MS, undefined, { signal });
  }
}
