import { updateChatAction } from "@/features/chats/actions";
import type { Message } from "@/features/chats/message";
import { unwrap } from "@/platform/api-client";
import { readPage } from "./chat-api";
import type { Conversation } from "./conversation";
import { endWithPage, fillGap, hasGapBefore, without } from "./merge-page";

// Which parts of a chat's tree the thread holds.

/** Loads a page of the gap before a message, from the side that the reader is coming from. */
export async function loadGap(
  { chat }: Conversation,
  before: Message,
  from: "above" | "below",
): Promise<void> {
  const above = chat.messages[chat.messages.findIndex(({ id }) => id === before.id) - 1];
  const place =
    above && from === "above" ? { around: above.id } : { cursor: before.metadata?.parentId ?? "" };
  const { messages } = await readPage(chat.id, place);
  chat.messages = fillGap(chat.messages, before.id, messages);
}

export async function loadAll(conversation: Conversation): Promise<void> {
  const nextGap = () =>
    conversation.chat.messages.findLast((_, index, all) => hasGapBefore(all, index));
  for (let before = nextGap(); before; before = nextGap())
    await loadGap(conversation, before, "below");
}

/** Makes the branch through a message the active one, and has the thread hold that message and its end. */
export async function showBranchThrough(
  conversation: Conversation,
  messageId: string,
): Promise<void> {
  const { chat } = conversation;
  await unwrap(updateChatAction({ id: chat.id, leafId: messageId }));
  const newest = (await readPage(chat.id)).messages;
  const isNear = newest.some(({ id }) => id === messageId);
  const around = isNear ? undefined : (await readPage(chat.id, { around: messageId })).messages;

  await chat.stop();
  chat.messages = around
    ? [...without(endWithPage(chat.messages, around), newest), ...newest]
    : endWithPage(chat.messages, newest);
  conversation.catchUp();
}
