import { useQuery } from "@tanstack/react-query";
import { useRouter } from "next/navigation";
import { useEffect, useEffectEvent } from "react";
import { readRoute, unwrap } from "@/platform/api-client";
import { toastReminder } from "@/ui/toast";
import { claimRemindersAction } from "./actions";

const POLL_MS = 10_000;
const MAX_NAMED = 3;

export const TASKS_KEY = ["tasks"];

/** How many tasks are due. It also shows each one's reminder, if this tab is the first to be looked at. */
export function useDueTasks(): number {
  const router = useRouter();
  const { data, dataUpdatedAt } = useQuery({
    queryKey: [...TASKS_KEY, "due"],
    queryFn: ({ signal }) => readRoute<{ due: number; hasNew: boolean }>("/api/tasks/due", signal),
    refetchInterval: POLL_MS,
  });

  const remind = useEffectEvent(async () => {
    // If this fails, the next poll tries again.
    const due = await unwrap(claimRemindersAction({})).catch(() => []);
    if (due.length === 0) return;
    const titles = due.slice(0, MAX_NAMED).map(({ title }) => title);
    toastReminder(
      due.length === 1 ? "A task is due" : `${due.length} tasks are due`,
      titles.join("; "),
      () => router.push("/tasks"),
    );
  });
  useEffect(() => {
    if (dataUpdatedAt && data?.hasNew && !document.hidden) void remind();
  }, [data, dataUpdatedAt]);

  return data?.due ?? 0;
}
