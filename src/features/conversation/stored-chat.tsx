"use client";

import type { ChatPage } from "@/features/replies/chat-page";
import { ChatScreen } from "./chat-screen";
import { Thread } from "./thread/thread";

/** The page of a chat that the server has read. */
export function StoredChat({ page }: { page: ChatPage }) {
  return <ChatScreen chatId={page.chat.id} stored page={page} thread={Thread} />;
}
