"use client";

import { chatPath } from "@/features/chats/chat-path";
import { continueSharedAction } from "@/features/transfer/actions";
import { unwrap } from "@/platform/api-client";
import { TaskButton } from "@/ui/task-button";

export function ContinueShared({ token }: { token: string }) {
  const copy = async () =>
    location.assign(chatPath((await unwrap(continueSharedAction({ token }))).id));
  return (
    <TaskButton look="primary" task={copy}>
      Continue as my own chat
    </TaskButton>
  );
}
