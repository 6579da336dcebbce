import { Clock, Pencil, X } from "lucide-react";
import { wordingOf } from "@/features/chats/message";
import { IconButton } from "@/ui/button";
import type { Queued } from "./queue";
import { partsOf } from "./written";

interface Props {
  waiting: Queued[];
  onTakeBack(message: Queued): void;
  onDiscard(message: Queued): void;
}

export function QueuedList({ waiting, onTakeBack, onDiscard }: Props) {
  if (waiting.length === 0) return null;
  return (
    <ul
      aria-label="Queued messages"
      className="max-h-[25dvh] overflow-y-auto rounded-2xl bg-quiet p-1"
    >
      {waiting.map((message) => (
        <li key={message.id} className="flex items-center ps-3 text-sm">
          <Clock size={14} className="text-muted" />
          <span className="px-2 text-muted">Queued</span>
          <bdi className="grow truncate">{wordingOf({ parts: partsOf(message) })}</bdi>
          <IconButton icon={Pencil} label="Take back to edit" onClick={() => onTakeBack(message)} />
          <IconButton icon={X} label="Remove from queue" onClick={() => onDiscard(message)} />
        </li>
      ))}
    </ul>
  );
}
