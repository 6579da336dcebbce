import { useChat } from "@ai-sdk/react";
import { useIsMutating, useQueryClient } from "@tanstack/react-query";
import { useEffect, useEffectEvent, useRef, useState, useSyncExternalStore } from "react";
import { chatPath } from "@/features/chats/chat-path";
import { useHistory } from "@/features/chats/history-provider";
import { HISTORY_KEY } from "@/features/chats/use-chat-list";
import type { ChatPage } from "@/features/replies/chat-page";
import { Conversation } from "./conversation";
import { isRunning } from "./merge-page";
import { useReadReceipt } from "./use-read-receipt";

export interface Start {
  chatId: string;
  /** False for a chat that its first message will make. */
  stored: boolean;
  page?: ChatPage;
}

// Going back shows a page from the router's cache, which may be long out of date.
const pagesShownBefore = new WeakSet<ChatPage>();

/** Ties a conversation to React, the address bar and the sidebar. */
export function useConversation({ chatId, ...start }: Start) {
  const [conversation] = useState(() => new Conversation(chatId, start));
  const state = useSyncExternalStore(
    conversation.subscribe,
    conversation.getState,
    conversation.getState,
  );
  const { messages, status } = useChat({ chat: conversation.chat });
  const client = useQueryClient();
  const { chats, refresh } = useHistory();
  const listed = chats.find(({ id }) => id === chatId);
  const last = messages.at(-1);
  const replying = isRunning(last);
  const running = replying || status === "submitted";

  const onOpen = useEffectEvent(() => {
    const { page } = start;
    if (!page || pagesShownBefore.has(page) || replying) conversation.catchUp();
    if (page) pagesShownBefore.add(page);
  });
  useEffect(() => {
    const close = conversation.open();
    onOpen();
    return close;
  }, [conversation]);

  // Not a navigation, which would mount the chat anew in the middle of its first reply.
  useEffect(() => {
    if (state.stored && location.pathname === "/") history.replaceState(null, "", chatPath(chatId));
  }, [state.stored, chatId]);

  // The sidebar's poll is how changes from another device are noticed.
  const onListChange = useEffectEvent((now: typeof listed) => {
    // A chat that is just being deleted here has left the list too, and must not be found gone.
    if (!now && client.isMutating({ mutationKey: HISTORY_KEY })) return;
    const isAsShown =
      now?.leafId === last?.id &&
      now?.replying === replying &&
      now.updatedAt === state.summary?.updatedAt;
    if (!isAsShown) conversation.catchUp();
  });
  useEffect(() => onListChange(listed), [listed]);

  // A tab that was frozen, or that gave its stream up to others, gets it back when it is looked at.
  useEffect(() => {
    const catchUp = () => conversation.catchUp();
    if (replying) addEventListener("focus", catchUp);
    return () => removeEventListener("focus", catchUp);
  }, [conversation, replying]);

  useReadReceipt(chatId, running ? undefined : last?.id);

  const onOwnChange = useEffectEvent((title: string | undefined, replying: boolean) => {
    if (title && (title !== listed?.title || replying !== listed.replying)) refresh();
  });
  useEffect(() => onOwnChange(state.title, replying), [state.title, replying]);

  const title = listed?.title ?? state.title;
  useEffect(() => {
    document.title = title ? `${title} · Parley` : "Parley";
  }, [title]);

  // An archived chat, or an old one, is not in the sidebar's list; so a change from its menu is read back.
  const isChanging = useIsMutating({ mutationKey: HISTORY_KEY }) > 0;
  const wasChanging = useRef(false);
  useEffect(() => {
    if (wasChanging.current && !isChanging) conversation.catchUp();
    wasChanging.current = isChanging;
  }, [conversation, isChanging]);

  const { pinned = false, archived = false } = listed ?? state.summary ?? {};
  return { ...state, conversation, messages, running, title, filing: { pinned, archived } };
}
