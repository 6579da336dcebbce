import { usePathname } from "next/navigation";
import { useEffect, useRef } from "react";
import { useViewer } from "@/features/accounts/viewer-provider";
import { chatIdIn } from "@/features/chats/chat-path";
import { useHistory } from "@/features/chats/history-provider";
import { sendToRoute } from "@/platform/api-client";
import { dequeue, queueKey, readQueue } from "./queue";
import { partsOf } from "./written";

/** Sends what is queued in chats that the user has left. If that fails, it waits there for them. */
export function useOtherQueues(): void {
  const userId = useViewer().id;
  const { chats, refresh } = useHistory();
  const openId = chatIdIn(usePathname());
  const underWay = useRef(new Set<string>());

  useEffect(() => {
    for (const chat of chats) {
      if (chat.replying || chat.id === openId || underWay.current.has(chat.id)) continue;
      const key = queueKey(userId, chat.id);
      const [first] = readQueue(key);
      if (!first) continue;

      const { id, to } = first;
      underWay.current.add(chat.id);
      sendToRoute("/api/chat", {
        id: chat.id,
        existing: true,
        queued: true,
        ...to,
        message: { id, parts: partsOf(first) },
      })
        .then((response) => {
          dequeue(key, id);
          refresh();
          return response.body?.cancel();
        })
        .catch(() => {})
        .finally(() => underWay.current.delete(chat.id));
    }
  }, [chats, openId, userId, refresh]);
}
