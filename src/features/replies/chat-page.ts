import "server-only";
import type { User } from "@/features/accounts/tables";
import { findChat } from "@/features/chats/chats";
import type { Message } from "@/features/chats/message";
import { type ChatSummary, summarise } from "@/features/chats/summary";
import type { Chat } from "@/features/chats/tables";
import { type BranchPage, readBranchPage, requirePageEndAround } from "@/features/chats/tree";
import { compact, fold } from "./chunks";
import { readLogOf } from "./stored-log";

export interface ChatPage extends BranchPage {
  chat: ChatSummary;
}

/** A page of a chat's active branch. A running reply comes with the text that it has so far. */
export async function findChatPage(
  user: User,
  id: string,
  { cursor, around }: { cursor?: string; around?: string } = {},
): Promise<ChatPage | undefined> {
  const chat = await findChat(user, id);
  if (!chat) return undefined;
  const { messages, nextCursor } = await readBranchPage(
    chat,
    around ? await requirePageEndAround(chat, around) : cursor,
  );
  return {
    chat: summarise(chat),
    messages: await Promise.all(messages.map((message) => withLoggedParts(chat, message))),
    nextCursor,
  };
}

async function withLoggedParts(chat: Chat, message: Message): Promise<Message> {
  if (message.metadata?.status !== "streaming") return message;
  const { parts, metadata } = await fold(compact(await readLogOf(chat, message.id)));
  return { ...message, parts, metadata: { ...message.metadata, ...metadata } };
}
