import { useQuery } from "@tanstack/react-query";
import { readRoute } from "@/platform/api-client";
import { useViewer } from "./viewer-provider";

const POLL_MS = 60_000;

export const WAITING_KEY = ["waiting"];

/** For an admin, how many newcomers wait to be let in. */
export function useWaitingCount(): number {
  const { data } = useQuery({
    queryKey: WAITING_KEY,
    queryFn: ({ signal }) => readRoute<{ waiting: number }>("/api/admin/waiting", signal),
    refetchInterval: POLL_MS,
    enabled: useViewer().isAdmin,
  });
  return data?.waiting ?? 0;
}
