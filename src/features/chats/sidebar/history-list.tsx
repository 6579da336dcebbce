"use client";

import { usePathname } from "next/navigation";
import { useMemo, useRef } from "react";
import { useViewer } from "@/features/accounts/viewer-provider";
import { chatIdIn } from "@/features/chats/chat-path";
import { useHistory } from "@/features/chats/history-provider";
import type { ListedChat } from "@/features/chats/summary";
import { type ChatList, useChatList } from "@/features/chats/use-chat-list";
import { Button } from "@/ui/button";
import { useInSight } from "@/ui/use-in-sight";
import { groupByDate } from "./date-groups";
import { HistoryRow, SelectableRow } from "./history-row";
import { SelectionBar } from "./selection-bar";
import { useSelection } from "./use-selection";

interface Props {
  onNavigate?(): void;
}

export function HistoryList(props: Props) {
  return <List {...props} list={useHistory()} archived={false} />;
}

export function ArchiveList(props: Props) {
  return <List {...props} list={useChatList(true)} archived />;
}

function List({ list, archived, onNavigate }: Props & { list: ChatList; archived: boolean }) {
  const { chats, isLoading, hasMore, loadMore } = list;
  const { timeZone } = useViewer();
  const openId = chatIdIn(usePathname());
  const nav = useRef<HTMLElement>(null);
  const selection = useSelection(chats.map(({ id }) => id));
  const selected = selection.ids && new Set(selection.ids);
  const groups = useMemo(() => {
    const pinned: [string, ListedChat[]] = ["Pinned", chats.filter(({ pinned }) => pinned)];
    const dated = groupByDate(
      chats.filter(({ pinned }) => !pinned),
      new Date(),
      timeZone,
    );
    return pinned[1].length > 0 ? [pinned, ...dated] : dated;
  }, [chats, timeZone]);

  // Whatever had the focus has left the list.
  const keepFocus = () => nav.current?.focus({ preventScroll: true });

  return (
    <>
      <nav
        ref={nav}
        tabIndex={-1}
        aria-label={archived ? "Archived chats" : "Chats"}
        data-scroller
        className="min-h-0 grow overflow-y-auto px-2 pb-2 outline-none"
      >
        {chats.length === 0 && !isLoading && (
          <p className="px-2.5 pt-5 text-muted text-sm">
            {archived
              ? "Chats that you archive are kept here, and can still be searched."
              : "Your chats will be listed here."}
          </p>
        )}
        {groups.map(([heading, group]) => (
          <div key={heading}>
            <h2 className="px-2.5 pt-5 pb-1.5 font-medium text-muted text-xs">{heading}</h2>
            <ul className="space-y-px">
              {group.map((chat) =>
                selected ? (
                  <SelectableRow
                    key={chat.id}
                    chat={chat}
                    isSelected={selected.has(chat.id)}
                    onToggle={(asRange) => selection.toggle(chat.id, asRange)}
                  />
                ) : (
                  <HistoryRow
                    key={chat.id}
                    chat={chat}
                    isOpen={chat.id === openId}
                    onNavigate={onNavigate}
                    onLeave={keepFocus}
                    onSelect={() => selection.toggle(chat.id)}
                  />
                ),
              )}
            </ul>
          </div>
        ))}
        {hasMore && <More count={chats.length} onLoad={loadMore} />}
      </nav>
      {selection.ids && (
        <SelectionBar
          ids={selection.ids}
          archived={archived}
          onSelectAll={selection.selectAll}
          onEnd={() => {
            selection.end();
            keepFocus();
          }}
        />
      )}
    </>
  );
}

/** Loads by itself as it comes into sight. As a button, it is also the way to try again. */
function More({ count, onLoad }: { count: number; onLoad(): void }) {
  const button = useRef<HTMLButtonElement>(null);
  useInSight(button, count, onLoad);
  return (
    <Button ref={button} look="ghost" size="small" className="mt-2 w-full" onClick={onLoad}>
      Show older chats
    </Button>
  );
}
