import type { Chat } from "./tables";

/** A chat as the API shows it. */
export interface ChatSummary {
  id: string;
  title: string;
  pinned: boolean;
  archived: boolean;
  /** Nobody has seen the end of its last reply. */
  unread: boolean;
  leafId: string | null;
  createdAt: string;
  updatedAt: string;
}

export interface ChatListPage {
  chats: ListedChat[];
  nextCursor: string | null;
}

export interface ListedChat extends ChatSummary {
  /** A reply is being written. */
  replying: boolean;
  /** In search results: the text that matched. */
  snippet?: string;
}

export const MAX_TITLE_LENGTH = 200;

export function summarise({
  id,
  title,
  pinned,
  archived,
  unread,
  leafId,
  createdAt,
  updatedAt,
}: Chat): ChatSummary {
  return {
    id,
    title,
    pinned,
    archived,
    unread,
    leafId,
    createdAt: createdAt.toISOString(),
    updatedAt: updatedAt.toISOString(),
  };
}
