import type { Addressee } from "@/features/conversation/use-addressee";
import { readLocal, writeLocal } from "@/platform/local-store";
import type { Written } from "./written";

/** A message that was typed during a reply. Its id is fixed now, so two tabs cannot send it twice. */
export interface Queued extends Written {
  id: string;
  to: Addressee;
}

export function queueKey(userId: string, chatId: string): string {
  return `${userId}:queue:${chatId}`;
}

export function parseQueue(stored: string): Queued[] {
  return stored ? JSON.parse(stored) : [];
}

export function enqueue(key: string, message: Queued): void {
  writeLocal(key, JSON.stringify([...parseQueue(readLocal(key)), message]));
}

export function dequeue(key: string, id: string): void {
  const rest = parseQueue(readLocal(key)).filter((message) => message.id !== id);
  writeLocal(key, rest.length > 0 ? JSON.stringify(rest) : "");
}
