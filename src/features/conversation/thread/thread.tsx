"use client";

import { ArrowDown, Sparkles } from "lucide-react";
import { Fragment, useEffect } from "react";
import type { Message } from "@/features/chats/message";
import type { ComposerState } from "@/features/conversation/composer/use-composer";
import type { Conversation } from "@/features/conversation/conversation";
import { hasGapBefore } from "@/features/conversation/merge-page";
import type { Addressee } from "@/features/conversation/use-addressee";
import { Button, IconButton } from "@/ui/button";
import { useStickToEnd } from "@/ui/use-stick-to-end";
import { Activity } from "./activity";
import { Announcer } from "./announcer";
import { FollowUps } from "./follow-ups";
import { Gap } from "./gap";
import { KeepPlace } from "./keep-place";
import { type Edit, Question } from "./question";
import { Reply } from "./reply";
import { ThreadActionsContext, useActionsFor } from "./thread-actions";
import { useFoundMessage } from "./use-found-message";
import { WindowEdge } from "./window-edge";

interface Props {
  conversation: Conversation;
  addressee: Addressee;
  messages: Message[];
  running: boolean;
  activity: string | undefined;
  composer: Pick<ComposerState, "focus" | "sendOther">;
  edit: Edit | undefined;
  onEdit(edit: Edit | undefined): void;
}

export function Thread({
  conversation,
  addressee,
  messages,
  running,
  activity,
  composer,
  edit,
  onEdit,
}: Props) {
  const { scrollRef, contentRef, isAtEnd, scrollToEnd, letGo } = useStickToEnd();
  const actions = useActionsFor({
    conversation,
    addressee,
    isBusy: running,
    focusComposer: composer.focus,
    holdStill: letGo,
  });
  const last = messages.at(-1);
  const leftOut = messages.findLast(({ metadata }) => metadata?.attempts)?.metadata?.leftOut;
  const isUnanswered = last?.role === "user";
  const awaitsReply = running && isUnanswered;

  useEffect(() => {
    if (awaitsReply) scrollToEnd();
  }, [awaitsReply, scrollToEnd]);
  useFoundMessage(conversation, scrollRef, letGo);

  // Keyed by its place in the tree, so that a branch's switcher keeps the focus when it is used.
  const items = messages.map((message, index) => {
    const parentId = message.metadata?.parentId;
    const previous = messages[index - 1];
    return (
      <Fragment key={parentId === undefined ? message.id : `after ${parentId}`}>
        {hasGapBefore(messages, index) && (
          <Gap conversation={conversation} after={previous} before={message} />
        )}
        {leftOut && leftOut.throughId === parentId && (
          <WindowEdge summarised={leftOut.summarised} />
        )}
        {message.role === "user" ? (
          <Question
            message={message}
            editText={edit?.messageId === message.id ? edit.text : undefined}
            onEdit={onEdit}
          />
        ) : (
          <Reply
            message={message}
            isLast={message === last}
            isAnswer={previous?.role === "user" && previous.id === parentId}
            activity={message === last ? activity : undefined}
          />
        )}
      </Fragment>
    );
  });

  return (
    <div className="fade-edges relative isolate min-h-0 grow">
      <div
        ref={scrollRef}
        data-scroller
        className="relative h-full overflow-y-auto [scrollbar-gutter:stable_both-edges] print:h-auto print:overflow-visible"
      >
        <div
          ref={contentRef}
          className="reading-column flex flex-col gap-3 pt-5 print:block print:space-y-3"
        >
          <ThreadActionsContext value={actions}>
            <KeepPlace scroller={scrollRef} messages={messages}>
              {items}
            </KeepPlace>
          </ThreadActionsContext>
          {awaitsReply && <Activity />}
          {isUnanswered && !running && (
            <Button className="self-start print:hidden" onClick={() => actions.answer(last.id)}>
              <Sparkles size={15} className="text-accent" />
              Get a reply
            </Button>
          )}
          {last?.metadata?.finishReason === "stop" && !running && (
            <FollowUps chatId={conversation.chat.id} reply={last} onSend={composer.sendOther} />
          )}
          {/* Where a browser that knows this starts, before any script has run. */}
          <div className="h-4 shrink-0 [scroll-initial-target:nearest]" />
        </div>
      </div>
      {!isAtEnd && (
        <IconButton
          icon={ArrowDown}
          label="Jump to the end"
          look="soft"
          size="round"
          className="absolute inset-x-0 bottom-3 mx-auto shadow-soft print:hidden"
          onClick={scrollToEnd}
        />
      )}
      <Announcer message={last} />
    </div>
  );
}
