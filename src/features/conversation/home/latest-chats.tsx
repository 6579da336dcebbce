import { keepPreviousData, useQuery } from "@tanstack/react-query";
import Link from "next/link";
import { chatPath } from "@/features/chats/chat-path";
import type { ChatPreview } from "@/features/chats/history";
import { useHistory } from "@/features/chats/history-provider";
import { readRoute } from "@/platform/api-client";

/** The first paint's previews, read again whenever the top of the sidebar's list changes. */
function useLatestChats(initial: ChatPreview[]) {
  const { chats } = useHistory();
  const newest = chats
    .toSorted((a, b) => b.updatedAt.localeCompare(a.updatedAt))
    .slice(0, 3)
    .map(({ leafId, replying }) => `${leafId} ${replying}`);
  const { data } = useQuery({
    queryKey: ["latest-chats", newest],
    queryFn: ({ signal }) => readRoute<{ chats: ChatPreview[] }>("/api/chats/latest", signal),
    placeholderData: keepPreviousData,
  });
  return (data?.chats ?? initial).flatMap(({ id, preview }) => {
    const chat = chats.find((listed) => listed.id === id);
    return chat ? { ...chat, preview } : [];
  });
}

export function LatestChats({ latest }: { latest: ChatPreview[] }) {
  const shown = useLatestChats(latest);
  if (shown.length === 0) return null;

  return (
    <section>
      <h2 className="font-medium text-muted text-sm">Pick up where you left off</h2>
      <ul className="mt-3 grid grid-cols-1 gap-2 sm:grid-cols-3">
        {shown.map(({ id, title, preview, replying, waiting }) => (
          <li key={id}>
            <Link
              href={chatPath(id)}
              prefetch={false}
              className="card block h-full px-4 py-3 transition hover:bg-quiet"
            >
              <span dir="auto" className="block truncate font-medium text-sm">
                {title}
              </span>
              <span
                dir="auto"
                className="wrap-anywhere mt-1 line-clamp-1 text-[0.8125rem] text-muted leading-normal sm:line-clamp-2"
              >
                {waiting
                  ? "Waiting for your approval"
                  : preview || (replying ? "Replying…" : "No answer")}
              </span>
            </Link>
          </li>
        ))}
      </ul>
    </section>
  );
}
