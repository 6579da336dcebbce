import { useState } from "react";
import type { Message } from "@/features/chats/message";

/** Tells a screen reader once that a reply has ended, and nothing while it streams. */
export function Announcer({ message }: { message: Message | undefined }) {
  const status = message?.metadata?.status;
  const [watchedId, setWatchedId] = useState<string>();
  if (status === "streaming" && watchedId !== message?.id) setWatchedId(message?.id);

  const watched = message?.id === watchedId;
  return (
    <p role="status" className="sr-only">
      {watched && status === "complete" && "Reply finished."}
      {watched && status === "waiting" && "The reply needs your approval."}
      {watched && status === "stopped" && "Reply stopped."}
    </p>
  );
}
