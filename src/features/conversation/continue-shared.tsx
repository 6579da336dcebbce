"use client";

import { chatPath } from "@/features/chats/chat-path";
import { continueSharedAction } from "@/features/transfer/actions";
import { unwrap } from "@/platform/api-client";
import { RequestButton } from "@/ui/request-button";

export function ContinueShared({ token }: { token: string }) {
  const copy = async () =>
    location.assign(chatPath((await unwrap(continueSharedAction({ token }))).id));
  return (
    <RequestButton look="primary" request={copy}>
      Continue as my own chat
    </RequestButton>
  );
}
