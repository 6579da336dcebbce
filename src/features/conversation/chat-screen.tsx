"use client";

import { type ReactNode, useState } from "react";
import type { AgentOption } from "@/features/agents/agent";
import { textOf } from "@/features/chats/message";
import { toastFailure } from "@/ui/toast";
import { ChatMenu } from "./chat-menu";
import { ChatNotFound } from "./chat-not-found";
import { Composer } from "./composer/composer";
import { useComposer } from "./composer/use-composer";
import { PageHeader } from "./shell/page-header";
import type { Edit } from "./thread/question";
import { Thread } from "./thread/thread";
import { useAddressee } from "./use-addressee";
import { type Start, useConversation } from "./use-conversation";

interface Props extends Start {
  /** What to show before the first message. It is given a way to send one. */
  renderEmpty?(send: (text: string) => void, agent: AgentOption): ReactNode;
}

export function ChatScreen({ renderEmpty, ...start }: Props) {
  const {
    conversation,
    messages,
    running,
    stored,
    stopping,
    activity,
    trouble,
    title,
    filing,
    summary,
  } = useConversation(start);
  const isGone = trouble === "gone";
  const canStop = running && !stopping;
  const { agent, addressee, chooseAgent } = useAddressee(summary?.agentId);
  const composer = useComposer({ conversation, addressee, stored, running: canStop, isGone });
  const [edit, setEdit] = useState<Edit>();
  const isEmpty = messages.length === 0 && !stored;

  function stop(): void {
    composer.focus();
    conversation.stop().catch((error) => toastFailure("The reply was not stopped", error));
  }

  function editLast(): void {
    const question = messages.findLast(({ role }) => role === "user");
    setEdit(question && { messageId: question.id, text: textOf(question) });
  }

  if (isGone) return <ChatNotFound />;
  return (
    <>
      <PageHeader title={isEmpty ? undefined : (title ?? "New chat")}>
        {stored && (
          <ChatMenu conversation={conversation} filing={filing} leafId={messages.at(-1)?.id} />
        )}
      </PageHeader>
      {isEmpty ? (
        renderEmpty?.(composer.sendOther, agent)
      ) : (
        <Thread
          conversation={conversation}
          addressee={addressee}
          messages={messages}
          running={running}
          activity={activity}
          composer={composer}
          edit={edit}
          onEdit={setEdit}
        />
      )}
      <Composer
        {...composer}
        agent={agent}
        onChooseAgent={chooseAgent}
        running={canStop}
        trouble={trouble}
        onStop={stop}
        onEditLast={editLast}
      />
    </>
  );
}
