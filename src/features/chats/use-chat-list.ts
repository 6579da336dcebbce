import { useInfiniteQuery, useMutationState, useQuery } from "@tanstack/react-query";
import { useCallback, useEffect, useEffectEvent, useMemo, useState } from "react";
import { readRoute } from "@/platform/api-client";
import type { ChatListPage, ListedChat } from "./summary";

// Polled, and only while the tab is visible. An open stream in every tab would use up the six
// connections that a browser allows itself over HTTP/1.1.
const POLL_MS = 3000;

export const HISTORY_KEY = ["history"];

/** A change that shows at once, until the server has answered and the lists have been read again. */
export interface PendingChange {
  ids: string[];
  /** `null` removes the chats. */
  shown: Partial<ListedChat> | null;
}

export interface ChatList {
  chats: ListedChat[];
  isLoading: boolean;
  hasMore: boolean;
  loadMore(): void;
  refresh(): void;
}

function inListOrder(a: ListedChat, b: ListedChat): number {
  return Number(b.pinned) - Number(a.pinned) || b.updatedAt.localeCompare(a.updatedAt);
}

/** The user's chats, or their archive. Only the first page is polled, however far they have scrolled. */
export function useChatList(archived: boolean, initial?: ChatListPage): ChatList {
  const read = (cursor: string, signal: AbortSignal) =>
    readRoute<ChatListPage>(`/api/chats?archived=${archived}&cursor=${cursor}`, signal);
  const first = useQuery({
    queryKey: [...HISTORY_KEY, archived, "first"],
    queryFn: ({ signal }) => read("", signal),
    initialData: initial,
    refetchOnMount: !initial,
    refetchInterval: POLL_MS,
  });

  const [wantsMore, setWantsMore] = useState(false);
  const boundary = first.data?.nextCursor;
  const rest = useInfiniteQuery({
    queryKey: [...HISTORY_KEY, archived, "rest"],
    queryFn: ({ pageParam, signal }) => read(pageParam || (boundary ?? ""), signal),
    initialPageParam: "",
    getNextPageParam: ({ nextCursor }) => nextCursor,
    enabled: wantsMore && Boolean(boundary),
  });
  const onBoundaryMove = useEffectEvent((to: typeof boundary) => {
    if (to && rest.data) void rest.refetch();
  });
  useEffect(() => onBoundaryMove(boundary), [boundary]);

  const pending = useMutationState({
    filters: { mutationKey: HISTORY_KEY, status: "pending" },
    // Every mutation under this key is given one.
    select: ({ state }) => state.variables as PendingChange,
  });
  const chats = useMemo(() => {
    const pages = [first.data, ...((boundary && rest.data?.pages) || [])];
    const byId = new Map<string, ListedChat>();
    for (const chat of pages.flatMap((page) => page?.chats ?? []))
      if (!byId.has(chat.id)) byId.set(chat.id, chat);
    for (const { ids, shown } of pending) {
      for (const id of ids) {
        const chat = byId.get(id);
        if (chat && shown) byId.set(id, { ...chat, ...shown });
        else byId.delete(id);
      }
    }
    return [...byId.values()].filter((chat) => chat.archived === archived).sort(inListOrder);
  }, [first.data, boundary, rest.data, pending, archived]);

  const { refetch, isPending: isLoading } = first;
  const { fetchNextPage } = rest;
  const hasMore = Boolean(boundary) && (!rest.data || rest.hasNextPage);
  const refresh = useCallback(() => void refetch(), [refetch]);
  return useMemo(
    () => ({
      chats,
      isLoading,
      hasMore,
      loadMore: () =>
        wantsMore ? void fetchNextPage({ cancelRefetch: false }) : setWantsMore(true),
      refresh,
    }),
    [chats, isLoading, hasMore, wantsMore, fetchNextPage, refresh],
  );
}
