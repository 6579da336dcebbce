import { ChatNotFound } from "@/features/conversation/chat-not-found";

export default function NotFound() {
  return <ChatNotFound />;
}
