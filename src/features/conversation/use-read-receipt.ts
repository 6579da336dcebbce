import { useEffect, useEffectEvent, useSyncExternalStore } from "react";
import { markReadAction } from "@/features/chats/actions";
import { useHistory } from "@/features/chats/history-provider";

function onVisibilityChange(listener: () => void): () => void {
  document.addEventListener("visibilitychange", listener);
  return () => document.removeEventListener("visibilitychange", listener);
}

/** Takes the sidebar's mark off a chat, on every device, once its finished reply is in view. */
export function useReadReceipt(chatId: string, finishedId: string | undefined): void {
  const { chats, refresh } = useHistory();
  const isVisible = useSyncExternalStore(
    onVisibilityChange,
    () => !document.hidden,
    () => false,
  );
  const isUnread = chats.some(
    ({ id, leafId, unread }) => id === chatId && leafId === finishedId && unread,
  );

  // If this fails the mark stays, until the chat is next opened.
  const markRead = useEffectEvent((messageId: string) =>
    markReadAction({ id: chatId, messageId }).then(refresh, () => {}),
  );
  useEffect(() => {
    if (isVisible && isUnread && finishedId) void markRead(finishedId);
  }, [isVisible, isUnread, finishedId]);
}
