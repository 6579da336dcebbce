import "server-only";
import { processWide } from "./process-wide";
import { onSignal, sendSignal } from "./signals";

/** How late another instance may learn of a change when its signal is lost. */
const FRESH_MS = 2000;

interface Kept<T> {
  get(): Promise<T>;
  /** Call after a change has been committed. */
  changed(): Promise<void>;
}

/** Keeps in memory something small that every message needs and only an admin changes. */
export function kept<T>(name: string, read: () => Promise<T>): Kept<T> {
  const state = processWide(`kept ${name}`, () => {
    const fresh: { value?: Promise<T>; readAt: number } = { readAt: 0 };
    onSignal(name, () => {
      fresh.readAt = 0;
    });
    return fresh;
  });
  return {
    get() {
      const before = state.value;
      if (before && Date.now() - state.readAt < FRESH_MS) return before;
      state.readAt = Date.now();
      // While the database is away, running replies go on with what was last known.
      state.value = read().catch((error: unknown) => {
        state.readAt = 0;
        return before ?? Promise.reject(error);
      });
      return state.value;
    },
    changed: () => sendSignal(name),
  };
}
