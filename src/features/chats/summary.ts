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
  agentId: string | null;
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
  /** Its last reply waits for an approval. Search results do not say. */
  waiting?: boolean;
  /** In search results: the text that matched, and its message unless only the title did. */
  snippet?: string;
  messageId?: string | null;
  highlights?: { title: Highlight[]; snippet: Highlight[] };
}

/** A stretch of a text, in UTF-16 units. */
export type Highlight = [start: number, end: number];

export const MAX_TITLE_LENGTH = 200;

export function summarise({
  id,
  title,
  pinned,
  archived,
  unread,
  leafId,
  agentId,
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
    agentId,
    createdAt: createdAt.toISOString(),
    updatedAt: updatedAt.toISOString(),
  };
}
