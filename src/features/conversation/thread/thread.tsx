"use client";

import { ArrowDown } from "lucide-react";
import { Fragment, useEffect } from "react";
import { useStickToBottom } from "use-stick-to-bottom";
import type { Message } from "@/features/chats/message";
import { Button, IconButton } from "@/ui/button";
import { Activity } from "./activity";
import { Announcer } from "./announcer";
import { Question } from "./question";
import { Reply } from "./reply";
import type { ReplyActions } from "./reply-footer";
import { WindowEdge } from "./window-edge";

interface Props {
  title: string;
  messages: Message[];
  running: boolean;
  activity: string | undefined;
  actions: ReplyActions;
  onLoadOlder(): void;
}

export function Thread({ title, messages, running, activity, actions, onLoadOlder }: Props) {
  const { scrollRef, contentRef, isAtBottom, scrollToBottom } = useStickToBottom({
    initial: "instant",
    resize: "instant",
  });
  const last = messages.at(-1);
  const leftOut = messages.findLast(({ metadata }) => metadata?.attempts)?.metadata?.leftOut;
  const awaitsReply = running && last?.role === "user";

  useEffect(() => {
    if (awaitsReply) void scrollToBottom("instant");
  }, [awaitsReply, scrollToBottom]);

  return (
    <div className="relative min-h-0 grow">
      <h1 className="sr-only">{title}</h1>
      <div
        ref={scrollRef}
        className="fade-edges relative h-full overflow-y-auto [scrollbar-gutter:stable_both-edges]"
      >
        <div ref={contentRef} className="reading-column flex flex-col gap-3 pt-4 pb-8">
          {messages[0]?.metadata?.parentId && (
            <Button look="ghost" size="small" className="self-center" onClick={onLoadOlder}>
              Show earlier messages
            </Button>
          )}
          {messages.map((message) => (
            <Fragment key={message.id}>
              {leftOut && leftOut.throughId === message.metadata?.parentId && (
                <WindowEdge summarised={leftOut.summarised} />
              )}
              {message.role === "user" ? (
                <Question message={message} />
              ) : (
                <Reply message={message} {...(message === last && { activity, actions })} />
              )}
            </Fragment>
          ))}
          {awaitsReply && <Activity />}
        </div>
      </div>
      {!isAtBottom && (
        <IconButton
          icon={ArrowDown}
          label="Jump to the end"
          look="soft"
          size="round"
          className="absolute inset-x-0 bottom-3 mx-auto shadow-soft"
          onClick={() => scrollToBottom("instant")}
        />
      )}
      <Announcer message={last} />
    </div>
  );
}
