import { keepPreviousData, useInfiniteQuery } from "@tanstack/react-query";
import { useEffect, useState } from "react";
import type { ChatListPage, ListedChat } from "@/features/chats/summary";
import { errorOf, readRoute } from "@/platform/api-client";

const PAUSE_MS = 120;

interface Search {
  hits: ListedChat[];
  /** The hits are still those of an earlier query. */
  isBehind: boolean;
  failure: string | undefined;
  loadMore: (() => void) | undefined;
}

export function useSearch(query: string): Search {
  const [asked, setAsked] = useState(query);
  useEffect(() => {
    const timer = setTimeout(setAsked, PAUSE_MS, query);
    return () => clearTimeout(timer);
  }, [query]);

  const { data, error, isPlaceholderData, isPending, hasNextPage, fetchNextPage } =
    useInfiniteQuery({
      queryKey: ["search", asked],
      queryFn: ({ pageParam, signal }) =>
        readRoute<ChatListPage>(
          `/api/chats?${new URLSearchParams({ q: asked, cursor: pageParam })}`,
          signal,
        ),
      initialPageParam: "",
      getNextPageParam: ({ nextCursor }) => nextCursor,
      placeholderData: keepPreviousData,
      enabled: asked !== "",
      gcTime: 0,
    });
  return {
    hits: data?.pages.flatMap(({ chats }) => chats) ?? [],
    isBehind: query !== "" && (query !== asked || isPlaceholderData || isPending),
    failure: error ? errorOf(error).detail : undefined,
    loadMore: hasNextPage ? () => void fetchNextPage() : undefined,
  };
}
