import "server-only";
import { refuse } from "./errors";
import { processWide } from "./process-wide";

const shutdown = processWide("shutdown", () => ({
  begun: false,
  tasks: new Set<() => Promise<void>>(),
}));

/** Registers work that must be done, while the database is still there, before the process exits. */
export function onShutdown(task: () => Promise<void>): void {
  shutdown.tasks.add(task);
}

export async function runShutdownTasks(): Promise<void> {
  shutdown.begun = true;
  await Promise.allSettled([...shutdown.tasks].map((task) => task()));
}

export function isShuttingDown(): boolean {
  return shutdown.begun;
}

/** New work can still arrive during a shutdown, over a connection that was already open. */
export function refuseIfShuttingDown(): void {
  if (!shutdown.begun) return;
  throw refuse("unavailable", "Parley is restarting. Try again in a moment.", {
    headers: { "Retry-After": "1", Connection: "close" },
  });
}
