"use client";

import {
  type InfiniteData,
  useInfiniteQuery,
  useIsMutating,
  useMutation,
  useQueryClient,
} from "@tanstack/react-query";
import { createContext, type ReactNode, useMemo } from "react";
import { readRoute, unwrap } from "@/platform/api-client";
import { toastFailure } from "@/ui/toast";
import { useProvided } from "@/ui/use-provided";
import { deleteChatAction, updateChatAction } from "./actions";
import type { ChatListPage, ListedChat } from "./summary";

// Polled, and only while the tab is visible. An open stream in every tab would use up the six
// connections that a browser allows itself over HTTP/1.1.
const POLL_MS = 3000;

const queryKey = ["history"];

interface History {
  chats: ListedChat[];
  hasMore: boolean;
  loadMore(): void;
  refresh(): void;
  rename(id: string, title: string): void;
  remove(id: string): void;
}

const HistoryContext = createContext<History | undefined>(undefined);

export function useHistory(): History {
  return useProvided(HistoryContext);
}

export function HistoryProvider({
  initial,
  children,
}: {
  initial: ChatListPage;
  children: ReactNode;
}) {
  const isChanging = useIsMutating({ mutationKey: queryKey }) > 0;
  const { data, hasNextPage, fetchNextPage, refetch } = useInfiniteQuery({
    queryKey,
    queryFn: ({ pageParam, signal }) =>
      readRoute<ChatListPage>(`/api/chats?cursor=${pageParam}`, signal),
    initialPageParam: "",
    getNextPageParam: ({ nextCursor }) => nextCursor,
    initialData: { pages: [initial], pageParams: [""] },
    refetchOnMount: false,
    refetchInterval: isChanging ? false : POLL_MS,
  });
  const change = useChange();

  const history = useMemo<History>(
    () => ({
      chats: data.pages.flatMap((page) => page.chats),
      hasMore: hasNextPage,
      loadMore: () => void fetchNextPage(),
      refresh: () => void refetch(),
      rename: (id, title) =>
        change({
          show: (chats) => chats.map((chat) => (chat.id === id ? { ...chat, title } : chat)),
          save: () => unwrap(updateChatAction({ id, title })),
          failure: "The chat was not renamed",
        }),
      remove: (id) =>
        change({
          show: (chats) => chats.filter((chat) => chat.id !== id),
          save: () => unwrap(deleteChatAction({ id })),
          failure: "The chat was not deleted",
        }),
    }),
    [data, hasNextPage, fetchNextPage, refetch, change],
  );
  return <HistoryContext value={history}>{children}</HistoryContext>;
}

interface Change {
  show(chats: ListedChat[]): ListedChat[];
  save(): Promise<unknown>;
  failure: string;
}

/** Shows a change at once, and rolls it back if the server does not take it. */
function useChange(): (change: Change) => void {
  const client = useQueryClient();
  return useMutation({
    mutationKey: queryKey,
    mutationFn: ({ save }: Change) => save(),
    async onMutate({ show }) {
      await client.cancelQueries({ queryKey });
      const before = client.getQueryData<InfiniteData<ChatListPage>>(queryKey);
      const pages = before?.pages.map((page) => ({ ...page, chats: show(page.chats) }));
      client.setQueryData(queryKey, { ...before, pages });
      return before;
    },
    onError(error, { failure }, before) {
      client.setQueryData(queryKey, before);
      toastFailure(failure, error);
    },
    onSettled: () => void client.invalidateQueries({ queryKey }),
  }).mutate;
}
