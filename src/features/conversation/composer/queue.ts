import type { Addressee } from "@/features/conversation/use-addressee";
import { readLocalValue, writeLocalValue } from "@/platform/local-store";
import type { Written } from "./written";

/** A message that was typed during a reply. Its id is fixed now, so two tabs cannot send it twice. */
export interface Queued extends Written {
  id: string;
  to: Addressee;
}

export function queueKey(userId: string, chatId: string): string {
  return `${userId}:queue:${chatId}`;
}

export function readQueue(key: string): Queued[] {
  return readLocalValue(key) ?? [];
}

export function enqueue(key: string, message: Queued): void {
  writeLocalValue(key, [...readQueue(key), message]);
}

export function dequeue(key: string, id: string): void {
  writeLocalValue(
    key,
    readQueue(key).filter((message) => message.id !== id),
  );
}
