"use client";

import { generateId } from "ai";
import { usePathname } from "next/navigation";
import { useState } from "react";
import { chatIdIn } from "@/features/chats/chat-path";
import { ChatScreen } from "./chat-screen";
import { Home, type HomeProps } from "./home/home";

/**
 * The page at `/`. Its first message changes the address without leaving the page, so the router shows
 * this same page under that address when the user comes back to it, and the address decides the chat.
 */
export function NewChat(home: Omit<HomeProps, "onSend" | "agent">) {
  const addressId = chatIdIn(usePathname());
  const [{ freshId, lastAddressId }, setIds] = useState(() => ({
    freshId: generateId(),
    lastAddressId: addressId,
  }));
  if (addressId !== lastAddressId) {
    setIds({ freshId: addressId === freshId ? freshId : generateId(), lastAddressId: addressId });
    return null;
  }

  const chatId = addressId ?? freshId;
  return (
    <ChatScreen
      key={chatId}
      chatId={chatId}
      stored={chatId !== freshId}
      renderEmpty={(send, agent) => <Home {...home} agent={agent} onSend={send} />}
    />
  );
}
