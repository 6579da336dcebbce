import "server-only";
import { processWide } from "./process-wide";

const tasks = processWide("shutdown", () => new Set<() => Promise<void>>());

/** Registers work that must be done, while the database is still there, before the process exits. */
export function onShutdown(task: () => Promise<void>): void {
  tasks.add(task);
}

export async function runShutdownTasks(): Promise<void> {
  await Promise.allSettled([...tasks].map((task) => task()));
}
