"use client";

import type { ReactNode } from "react";
import { useModels } from "@/features/models/models-provider";
import { toastFailure } from "@/ui/toast";
import { ChatNotFound } from "./chat-not-found";
import { Composer } from "./composer/composer";
import { useComposer } from "./composer/use-composer";
import { Thread } from "./thread/thread";
import { type Start, useConversation } from "./use-conversation";

interface Props extends Start {
  /** What to show before the first message. It is given a way to send one. */
  renderEmpty?(send: (text: string) => void): ReactNode;
}

export function ChatScreen({ renderEmpty, ...start }: Props) {
  const { conversation, messages, running, stored, stopping, activity, trouble, title } =
    useConversation(start);
  const model = useModels().chosen?.id;
  const composer = useComposer({
    draftOf: stored ? start.chatId : "new",
    isGone: trouble === "gone",
    send: (text) => conversation.send(text, model),
  });

  function act(work: Promise<void>, failure: string): void {
    // The button that was pressed is about to go.
    composer.focus();
    work.catch((error) => toastFailure(failure, error));
  }
  const actions = {
    onRetry: () => act(conversation.retry(model), "The reply was not retried"),
    onContinue: () => act(conversation.continue(model), "The reply was not continued"),
  };

  if (trouble === "gone") return <ChatNotFound />;
  return (
    <>
      {messages.length === 0 && !stored ? (
        renderEmpty?.(composer.sendOther)
      ) : (
        <Thread
          title={title ?? "New chat"}
          messages={messages}
          running={running}
          activity={activity}
          actions={actions}
          onLoadOlder={() =>
            conversation
              .loadOlder()
              .catch((error) => toastFailure("Earlier messages did not load", error))
          }
        />
      )}
      <Composer
        {...composer}
        running={running && !stopping}
        trouble={trouble}
        onStop={() => act(conversation.stop(), "The reply was not stopped")}
      />
    </>
  );
}
