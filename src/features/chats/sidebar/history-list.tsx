"use client";

import { usePathname, useRouter } from "next/navigation";
import { useMemo, useRef, useState } from "react";
import { useViewer } from "@/features/accounts/viewer-provider";
import { chatIdIn } from "@/features/chats/chat-path";
import { useHistory } from "@/features/chats/history-provider";
import type { ListedChat } from "@/features/chats/summary";
import { Button } from "@/ui/button";
import { ConfirmDialog } from "@/ui/confirm-dialog";
import { groupByDate } from "./date-groups";
import { HistoryRow } from "./history-row";

export function HistoryList({ onNavigate }: { onNavigate?(): void }) {
  const { chats, hasMore, loadMore, rename, remove } = useHistory();
  const { timeZone } = useViewer();
  const list = useRef<HTMLElement>(null);
  const wasOpen = useRef(false);
  const router = useRouter();
  const openId = chatIdIn(usePathname());
  // The chat outlives `asking`, so that the dialog keeps its text while it fades.
  const [doomed, setDoomed] = useState<{ chat?: ListedChat; asking: boolean }>({ asking: false });
  const groups = useMemo(() => groupByDate(chats, new Date(), timeZone), [chats, timeZone]);

  function deleteDoomed(): void {
    if (!doomed.chat) return;
    wasOpen.current = doomed.chat.id === openId;
    if (wasOpen.current) router.replace("/");
    remove(doomed.chat.id);
  }

  return (
    <nav ref={list} aria-label="Chats" className="min-h-0 grow overflow-y-auto px-2 pb-2">
      {chats.length === 0 && (
        <p className="px-2.5 pt-5 text-muted text-sm">Your chats will be listed here.</p>
      )}
      {groups.map(([heading, group]) => (
        <div key={heading}>
          <h2 className="px-2.5 pt-5 pb-1.5 font-medium text-muted text-xs">{heading}</h2>
          <ul className="space-y-px">
            {group.map((chat) => (
              <HistoryRow
                key={chat.id}
                chat={chat}
                isOpen={chat.id === openId}
                onNavigate={onNavigate}
                onRename={(title) => rename(chat.id, title)}
                onDelete={() => setDoomed({ chat, asking: true })}
              />
            ))}
          </ul>
        </div>
      ))}
      {hasMore && (
        <Button look="ghost" size="small" className="mt-2 w-full" onClick={loadMore}>
          Show older chats
        </Button>
      )}
      <ConfirmDialog
        open={doomed.asking}
        title="Delete this chat?"
        action="Delete"
        onConfirm={deleteDoomed}
        focusAfterAction={() => (wasOpen.current ? null : list.current?.querySelector("a"))}
        onClose={() => setDoomed({ ...doomed, asking: false })}
      >
        <span className="font-medium text-ink">{doomed.chat?.title}</span> will be gone for good.
      </ConfirmDialog>
    </nav>
  );
}
