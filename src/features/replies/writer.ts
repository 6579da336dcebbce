import "server-only";
import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import { isDatabaseUnreachable } from "@/platform/database";
import { log } from "@/platform/log";
import { processWide } from "@/platform/process-wide";
import { publish } from "./published";
import type { RunningReply } from "./running-reply";
import { commitWrites } from "./stored-log";

const RETRY_MS = 250;

/**
 * Commits for all the replies of this process, one statement at a time. Whatever arrives during a
 * commit goes into the next, so commits grow under load instead of multiplying.
 */
class Writer {
  readonly replies = new Set<RunningReply>();
  readonly #due = new Set<RunningReply>();
  #busy = false;

  schedule(reply: RunningReply): void {
    this.#due.add(reply);
    if (!this.#busy) void this.#drain();
  }

  /** Renews every lease, and so finds out which were lost. */
  renewLeases(): void {
    for (const reply of this.replies) this.schedule(reply);
  }

  async #drain(): Promise<void> {
    this.#busy = true;
    while (this.#due.size > 0) {
      // Lets everything that the models released on this beat arrive first.
      await nextTurn();
      const replies = [...this.#due].filter((reply) => this.replies.has(reply));
      this.#due.clear();
      try {
        if (replies.length > 0) await this.#commit(replies);
      } catch (error) {
        log()[isDatabaseUnreachable(error) ? "debug" : "error"]({ error }, "cannot write replies");
        for (const reply of replies) this.#due.add(reply);
        await sleep(RETRY_MS);
      }
    }
    this.#busy = false;
  }

  async #commit(replies: RunningReply[]): Promise<void> {
    const writes = new Map(replies.map((reply) => [reply, reply.nextWrite()]));
    const held = await commitWrites([...writes.values()]);
    for (const [reply, write] of writes) {
      if (!held.has(write)) {
        reply.revoke();
        continue;
      }
      if (write.batch) publish(write.run.id, write.batch);
      reply.confirm();
    }
  }
}

export const writer = processWide("writer", () => new Writer());
