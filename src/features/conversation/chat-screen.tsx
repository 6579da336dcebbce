"use client";

import { clsx } from "clsx";
import { Files } from "lucide-react";
import dynamic from "next/dynamic";
import type { ReactNode } from "react";
import { useViewer } from "@/features/accounts/viewer-provider";
import type { AgentOption } from "@/features/agents/agent";
import { DEFAULT_AGENT_ID } from "@/features/agents/agent";
import { textOf } from "@/features/chats/message";
import { OpenDocument } from "@/features/documents/opener";
import { useDocuments } from "@/features/documents/use-documents";
import { IconButton } from "@/ui/button";
import { Loading } from "@/ui/loading";
import { onDemand, useOnDemand } from "@/ui/on-demand";
import { toastFailure } from "@/ui/toast";
import { useLocalValue } from "@/ui/use-local";
import { ChatMenu } from "./chat-menu";
import { Composer } from "./composer/composer";
import { useComposer } from "./composer/use-composer";
import { Missing } from "./missing";
import { PageHeader } from "./shell/page-header";
import type { Edit } from "./thread/question";
import type { Thread } from "./thread/thread";
import { useAddressee } from "./use-addressee";
import { type Start, useConversation } from "./use-conversation";
import { usePanel } from "./use-panel";

const Panel = dynamic(async () => (await import("@/features/documents/panel/panel")).Panel, {
  ssr: false,
});

const THREAD = onDemand(() => import("./thread/thread"));

interface Props extends Start {
  /** For a page that shows one from its first paint. Otherwise it loads when it is needed. */
  thread?: typeof Thread;
  /** What to show before the first message. It is given a way to send one. */
  renderEmpty?(send: (text: string) => void, agent: AgentOption): ReactNode;
}

export function ChatScreen({ renderEmpty, thread, ...start }: Props) {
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
  const [edit, setEdit] = useLocalValue<Edit>(`${useViewer().id}:edit:${start.chatId}`);
  const panel = usePanel(messages.at(-1), running, composer.focus);
  const agentId = agent.id;
  const agentHasFiles = useDocuments(
    { agentId },
    { enabled: agentId !== DEFAULT_AGENT_ID, polls: false },
  ).data?.length;
  const isEmpty = messages.length === 0 && !stored;
  const loaded = useOnDemand(THREAD, !isEmpty && !thread);
  const Shown = thread ?? loaded?.Thread;

  function stop(): void {
    composer.focus();
    conversation.stop().catch((error) => toastFailure("The reply was not stopped", error));
  }

  function editLast(): void {
    const question = messages.findLast(({ role }) => role === "user");
    setEdit(question && { messageId: question.id, text: textOf(question) });
  }

  if (isGone) return <Missing thing="Chat" />;
  return (
    <OpenDocument value={panel.show}>
      <div className="relative flex min-h-0 grow print:block">
        <div
          className={clsx(
            "flex min-w-0 grow flex-col print:visible print:block",
            panel.shown && "max-lg:invisible",
          )}
        >
          <PageHeader title={isEmpty ? undefined : (title ?? "New chat")}>
            {Boolean(agentHasFiles) && (
              <IconButton icon={Files} label="Documents" onClick={() => panel.show({})} />
            )}
            {stored && (
              <ChatMenu
                conversation={conversation}
                filing={filing}
                title={title}
                leafId={messages.at(-1)?.id}
                onShowDocuments={() => panel.show({})}
              />
            )}
          </PageHeader>
          {isEmpty ? (
            renderEmpty?.(composer.sendOther, agent)
          ) : !Shown ? (
            <Loading />
          ) : (
            <Shown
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
        </div>
        {panel.shown && (
          <Panel
            chatId={start.chatId}
            agentId={agentId}
            wanted={panel.shown.wanted}
            writing={panel.writing}
            takesFocus={!panel.shown.callId}
            onShow={panel.show}
            onClose={panel.close}
          />
        )}
      </div>
    </OpenDocument>
  );
}
