import type { ChatPage } from "@/features/replies/chat-page";
import { readRoute } from "@/platform/api-client";

const READ_TIMEOUT_MS = 30_000;

/** The newest page, unless a place is given. */
export function readPage(
  chatId: string,
  place: { cursor: string } | { around: string } | undefined = undefined,
): Promise<ChatPage> {
  const query = place ? `?${new URLSearchParams(place)}` : "";
  return readRoute(`/api/chats/${chatId}${query}`, AbortSignal.timeout(READ_TIMEOUT_MS));
}
