import "server-only";
import { setTimeout as sleep } from "node:timers/promises";
import { isDatabaseUnreachable } from "./database";
import { log } from "./log";

/** Runs a chore now and after each pause, never two at once. Returns the function that ends it. */
export function every(pauseMs: number, name: string, chore: () => Promise<void>): () => void {
  let ended = false;
  void (async () => {
    while (!ended) {
      await chore().catch((error: unknown) => {
        log()[isDatabaseUnreachable(error) ? "debug" : "error"]({ error, name }, "chore failed");
      });
      await sleep(pauseMs, undefined, { ref: false });
    }
  })();
  return () => {
    ended = true;
  };
}
