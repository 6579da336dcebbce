import { useQuery } from "@tanstack/react-query";
import { readRoute } from "@/platform/api-client";

/** What a `GET` route gives, beginning with what the server read for the first paint. */
export function useRoute<T>(
  path: string,
  initial: T,
  pollMs?: number,
): [T, () => Promise<unknown>] {
  const { data = initial, refetch } = useQuery<T>({
    queryKey: [path],
    queryFn: ({ signal }) => readRoute<T>(path, signal),
    initialData: initial,
    refetchInterval: pollMs,
    gcTime: 0,
  });
  return [data, () => refetch()];
}
