"use client";

import { clsx } from "clsx";
import { Ellipsis, Pencil, Trash2 } from "lucide-react";
import Link, { useLinkStatus } from "next/link";
import { useRef, useState } from "react";
import { chatPath } from "@/features/chats/chat-path";
import type { ListedChat } from "@/features/chats/summary";
import { IconButton } from "@/ui/button";
import { Menu, MenuItem } from "@/ui/menu";
import { Spinner } from "@/ui/spinner";
import { TitleField } from "./title-field";

interface Props {
  chat: ListedChat;
  isOpen: boolean;
  onNavigate?(): void;
  onRename(title: string): void;
  onDelete(): void;
}

export function HistoryRow({ chat, isOpen, onNavigate, onRename, onDelete }: Props) {
  const [renaming, setRenaming] = useState(false);
  const field = useRef<HTMLInputElement>(null);
  const options = useRef<HTMLButtonElement>(null);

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
        finalFocus={() => field.current ?? true}
      >
        <MenuItem icon={Pencil} onClick={() => setRenaming(true)}>
          Rename
        </MenuItem>
        <MenuItem icon={Trash2} danger onClick={onDelete}>
          Delete
        </MenuItem>
      </Menu>
      {renaming && (
        <TitleField
          ref={field}
          title={chat.title}
          onRename={onRename}
          onClose={() => {
            setRenaming(false);
            if (document.activeElement === field.current) options.current?.focus();
          }}
        />
      )}
    </li>
  );
}

function Activity({ chat, isOpen }: Pick<Props, "chat" | "isOpen">) {
  const { pending } = useLinkStatus();
  if (!pending && !chat.replying) {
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
