"use client";

import { clsx } from "clsx";
import { Ellipsis, Hand, ListChecks, Pencil } from "lucide-react";
import Link, { useLinkStatus } from "next/link";
import { useEffect, useEffectEvent, useRef, useState } from "react";
import { chatPath } from "@/features/chats/chat-path";
import { FilingItems } from "@/features/chats/filing-items";
import { useHistory } from "@/features/chats/history-provider";
import type { ListedChat } from "@/features/chats/summary";
import { IconButton } from "@/ui/button";
import { Menu, MenuItem } from "@/ui/menu";
import { Spinner } from "@/ui/spinner";
import { TitleField } from "./title-field";

interface Props {
  chat: ListedChat;
  isOpen: boolean;
  onNavigate?(): void;
  /** The row has moved or gone, by its own menu. */
  onLeave(): void;
  onSelect(): void;
}

export function HistoryRow({ chat, isOpen, onNavigate, onLeave, onSelect }: Props) {
  const { rename } = useHistory();
  const isLeaving = useRef(false);
  const [renaming, setRenaming] = useState(false);
  const field = useRef<HTMLInputElement>(null);
  const options = useRef<HTMLButtonElement>(null);

  const leave = () => {
    isLeaving.current = true;
  };
  const onGone = useEffectEvent(() => isLeaving.current && onLeave());
  useEffect(() => () => void onGone(), []);

  return (
    <li
      className={clsx(
        "group relative flex items-center rounded-lg pe-0.5",
        isOpen ? "bg-selected" : "hover:bg-hover",
      )}
    >
      <Link
        href={chatPath(chat.id)}
        prefetch={false}
        aria-current={isOpen ? "page" : undefined}
        onClick={onNavigate}
        className="flex h-9 min-w-0 grow items-center gap-2 rounded-lg ps-2.5 text-sm -outline-offset-2 pointer-coarse:h-11"
      >
        <span dir="auto" className="grow truncate">
          {chat.title}
        </span>
        <Activity chat={chat} isOpen={isOpen} />
      </Link>
      <Menu
        trigger={
          <IconButton
            ref={options}
            icon={Ellipsis}
            label={`Options for ${chat.title}`}
            className="on-demand"
          />
        }
        finalFocus={() => field.current ?? !isLeaving.current}
      >
        <MenuItem icon={Pencil} onClick={() => setRenaming(true)}>
          Rename
        </MenuItem>
        <MenuItem
          icon={ListChecks}
          onClick={() => {
            leave();
            onSelect();
          }}
        >
          Select
        </MenuItem>
        <FilingItems chat={chat} onChange={leave} />
      </Menu>
      {renaming && (
        <TitleField
          ref={field}
          title={chat.title}
          onRename={(title) => rename(chat.id, title)}
          onClose={() => {
            setRenaming(false);
            if (document.activeElement === field.current) options.current?.focus();
          }}
        />
      )}
    </li>
  );
}

interface SelectableProps {
  chat: ListedChat;
  isSelected: boolean;
  onToggle(asRange: boolean): void;
}

export function SelectableRow({ chat, isSelected, onToggle }: SelectableProps) {
  return (
    <li>
      <label className="flex h-9 select-none items-center gap-2.5 rounded-lg px-2.5 text-sm hover:bg-hover has-checked:bg-selected pointer-coarse:h-11">
        <input
          type="checkbox"
          checked={isSelected}
          onChange={({ nativeEvent }) =>
            onToggle(nativeEvent instanceof MouseEvent && nativeEvent.shiftKey)
          }
          className="size-4 shrink-0 accent-accent"
        />
        <span dir="auto" className="grow truncate">
          {chat.title}
        </span>
      </label>
    </li>
  );
}

function Activity({ chat, isOpen }: Pick<Props, "chat" | "isOpen">) {
  const { pending } = useLinkStatus();
  // The open chat shows its reply itself, and an animation would add to the cost of each frame of it.
  const isBusy = pending || (chat.replying && !isOpen);
  if (!isBusy) {
    if (chat.waiting)
      return (
        <Hand size={14} role="img" aria-label="Waiting for your approval" className="text-accent" />
      );
    const isNews = chat.unread && !isOpen;
    return (
      isNews && (
        <span
          role="img"
          aria-label="New reply"
          className="me-0.5 size-2 shrink-0 rounded-full bg-accent"
        />
      )
    );
  }
  return (
    <span role="img" aria-label={pending ? "Opening" : "Replying"} className="text-muted">
      <Spinner size={13} />
    </span>
  );
}
