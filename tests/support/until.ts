import { setTimeout as sleep } from "node:timers/promises";

/** Waits for `check` to give something truthy, and returns that. */
export async function until(check, what = String(check), timeoutMs = 20_000) {
  const deadline = Date.now() + timeoutMs;
  for (;;) {
    const value = await check();
    if (value) return value;
    if (Date.now() > deadline) throw new Error(`Gave up waiting for ${what}`);
    // Less and less often, so that a long wait leaves the processor to what it is waiting for.
    await sleep(Math.min(250, 10 + (Date.now() - deadline + timeoutMs) / 10));
  }
}
