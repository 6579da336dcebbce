import Link from "next/link";
import { chatPath } from "@/features/chats/chat-path";
import type { ChatPreview } from "@/features/chats/history";
import { useHistory } from "@/features/chats/history-provider";

export function LatestChats({ latest }: { latest: ChatPreview[] }) {
  // The sidebar's list knows of renames and deletions since this page was rendered.
  const { chats } = useHistory();
  const shown = latest.flatMap(({ id, preview }) => {
    const chat = chats.find((listed) => listed.id === id);
    return chat ? { ...chat, preview } : [];
  });
  if (shown.length === 0) return null;

  return (
    <section>
      <h2 className="font-medium text-muted text-sm">Pick up where you left off</h2>
      <ul className="mt-3 grid grid-cols-1 gap-2 sm:grid-cols-3">
        {shown.map(({ id, title, preview, replying }) => (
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
                {preview || (replying ? "Replying…" : "Open to go on")}
              </span>
            </Link>
          </li>
        ))}
      </ul>
    </section>
  );
}
