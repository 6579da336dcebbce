import { generateId } from "ai";
import { useEffect, useEffectEvent, useState } from "react";
import { useViewer } from "@/features/accounts/viewer-provider";
import { errorOf } from "@/platform/api-client";
import type { ApiError } from "@/platform/errors";
import { useLocalValue } from "@/ui/use-local";
import { dequeue, enqueue, type Queued, queueKey } from "./queue";
import type { Written } from "./written";

const BUSY_PAUSE_MS = 1500;

export interface Queue {
  waiting: Queued[];
  add(written: Written, to: Queued["to"]): void;
  remove(id: string): void;
}

interface Options {
  chatId: string;
  isReady: boolean;
  send(message: Queued): Promise<void>;
  /** The message has left the queue unsent. */
  onRefused(message: Queued, refusal: ApiError): void;
}

/** The open chat's queued messages, which it sends one by one whenever no reply is running. */
export function useQueue({ chatId, isReady, send, onRefused }: Options): Queue {
  const key = queueKey(useViewer().id, chatId);
  const [queued = []] = useLocalValue<Queued[]>(key);
  const [sendingId, setSendingId] = useState<string>();

  const sendFirst = useEffectEvent(async (message: Queued) => {
    setSendingId(message.id);
    try {
      await send(message);
      dequeue(key, message.id);
    } catch (error) {
      const refusal = errorOf(error);
      if (refusal.code === "reply_running") {
        await new Promise((resolve) => setTimeout(resolve, BUSY_PAUSE_MS));
      } else {
        onRefused(message, refusal);
        dequeue(key, message.id);
      }
    }
    setSendingId(undefined);
  });
  const [first] = queued;
  useEffect(() => {
    if (isReady && first && !sendingId) void sendFirst(first);
  }, [isReady, first, sendingId]);

  return {
    waiting: queued.filter(({ id }) => id !== sendingId),
    add: (written, to) => enqueue(key, { ...written, id: generateId(), to }),
    remove: (id) => dequeue(key, id),
  };
}
