import { type UseQueryResult, useQuery } from "@tanstack/react-query";
import { readRoute } from "@/platform/api-client";
import type { DocumentSummary } from "./document";

export const DOCUMENTS_KEY = ["documents"];

const POLL_MS = 5000;

/** A chat's and an agent's documents, or with neither all of the user's. Polling shows changes from elsewhere. */
export function useDocuments(
  { chatId, agentId }: Partial<Pick<DocumentSummary, "chatId" | "agentId">>,
  {
    enabled = true,
    polls = true,
    initialData,
  }: { enabled?: boolean; polls?: boolean; initialData?: DocumentSummary[] } = {},
): UseQueryResult<DocumentSummary[]> {
  const query = new URLSearchParams({ chatId: chatId ?? "", agentId: agentId ?? "" });
  return useQuery({
    queryKey: [...DOCUMENTS_KEY, String(query)],
    queryFn: async ({ signal }) =>
      (await readRoute<{ documents: DocumentSummary[] }>(`/api/documents?${query}`, signal))
        .documents,
    enabled,
    initialData,
    refetchInterval: polls && POLL_MS,
    staleTime: 0,
    gcTime: 0,
  });
}
