import { History } from "lucide-react";
import Link from "next/link";
import type { ToolCard } from "@/features/tools/card";
import { FoldedCard } from "@/features/tools/folded-card";
import type { OutputOf } from "@/features/tools/tool";
import type { searchChats } from "./tool";

export const searchChatsCard: ToolCard<OutputOf<typeof searchChats>> = {
  activity: "Searching your chats",
  Result: ({ output: { summary, chats } }) => (
    <FoldedCard icon={History} line={summary.replace(/\.$/, "")} startsOpen={chats.length > 0}>
      {chats.length === 0 && <p>No message has all of these words.</p>}
      {chats.map(({ url, title, snippet }) => (
        <Link
          key={url}
          href={/\/chats\/.*/.exec(url)?.[0] ?? "/"}
          prefetch={false}
          className="-mx-1.5 block rounded-lg px-1.5 py-1 hover:bg-hover"
        >
          <bdi className="block truncate text-ink">{title}</bdi>
          <bdi className="block truncate text-[0.8125rem]">{snippet}</bdi>
        </Link>
      ))}
    </FoldedCard>
  ),
};
