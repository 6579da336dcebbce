import { type RefObject, useCallback, useEffect, useEffectEvent, useRef, useState } from "react";
import { flushSync } from "react-dom";
import { useViewer } from "@/features/accounts/viewer-provider";
import { isTooLong, TOO_LONG } from "@/features/chats/message-limit";
import type { Conversation } from "@/features/conversation/conversation";
import type { Addressee } from "@/features/conversation/use-addressee";
import { errorOf } from "@/platform/api-client";
import { type ApiError, apiError } from "@/platform/errors";
import { readLocal, writeLocal } from "@/platform/local-store";
import { isTouchScreen } from "@/ui/keyboard";
import { type Attachments, keepAttachments, useAttachments } from "./use-attachments";
import { type Queue, useQueue } from "./use-queue";
import type { Written } from "./written";

export interface ComposerState {
  field: RefObject<HTMLTextAreaElement | null>;
  draft: string;
  attachments: Attachments;
  queue: Queue;
  /** Why the last message was not sent. */
  refusal: ApiError | undefined;
  setDraft(text: string): void;
  /** Puts a message that was not sent back, ahead of what has been typed since. */
  giveBack(written: Written): void;
  /** During a reply, this queues it. */
  sendDraft(): void;
  focus(): void;
  /** Sends a text that was not typed, such as a starter. */
  sendOther(text: string): void;
}

interface Options {
  conversation: Conversation;
  addressee: Addressee;
  stored: boolean;
  running: boolean;
  /** The chat has been deleted. */
  isGone: boolean;
}

function paragraphs(...texts: (string | undefined)[]): string {
  return texts.filter(Boolean).join("\n\n");
}

/** A draft that is kept in the browser until the server has accepted it. */
export function useComposer({
  conversation,
  addressee,
  stored,
  running,
  isGone,
}: Options): ComposerState {
  const chatId = conversation.chat.id;
  const newKey = `${useViewer().id}:draft:new`;
  const key = stored ? newKey.replace(/new$/, chatId) : newKey;
  const field = useRef<HTMLTextAreaElement>(null);
  const [draft, showDraft] = useState("");
  const [refusal, setRefusal] = useState<ApiError>();

  function setDraft(text: string): void {
    showDraft(text);
    writeLocal(key, text);
  }
  const attachments = useAttachments(key);
  function giveBack({ text, files = [] }: Written): void {
    setDraft(paragraphs(text, field.current?.value));
    attachments.giveBack(files);
  }

  const queue = useQueue({
    chatId,
    isReady: !running && !isGone && conversation.chat.lastMessage?.metadata?.status !== "waiting",
    send: (message) => conversation.send(message, message.to, message.id),
    onRefused(message, error) {
      giveBack(message);
      setRefusal(error);
    },
  });

  // Text may have been typed before the page came alive, or before a new chat got its id.
  const restore = useEffectEvent((from: string) =>
    setDraft(draft || paragraphs(readLocal(from), field.current?.value)),
  );
  useEffect(() => restore(key), [key]);

  const moveToNewChat = useEffectEvent(() => {
    writeLocal(
      newKey,
      paragraphs(readLocal(newKey), ...queue.waiting.map(({ text }) => text), readLocal(key)),
    );
    writeLocal(key, "");
    const files = [
      ...queue.waiting.flatMap((message) => message.files ?? []),
      ...attachments.files,
    ];
    keepAttachments(newKey, (kept) => [...kept, ...files]);
    keepAttachments(key, () => []);
    for (const { id } of queue.waiting) queue.remove(id);
  });
  useEffect(() => {
    if (isGone) moveToNewChat();
  }, [isGone]);

  // On a phone, focus would cover the chat with the keyboard.
  const focus = useCallback(() => {
    if (!isTouchScreen()) field.current?.focus();
  }, []);
  useEffect(() => focus(), [focus]);

  async function submit(written: Written): Promise<boolean> {
    focus();
    setRefusal(undefined);
    try {
      if (running || queue.waiting.length > 0) queue.add(written, addressee);
      else await conversation.send(written, addressee);
      return true;
    } catch (error) {
      setRefusal(errorOf(error));
      return false;
    }
  }

  async function sendDraft(): Promise<void> {
    if (isTooLong(draft)) return setRefusal(apiError("too_large", TOO_LONG));
    if (attachments.underWay.length > 0)
      return setRefusal(apiError("invalid_request", "A file is still on its way."));
    // The field empties at once, while the kept copy waits for the server's word.
    flushSync(() => showDraft(""));
    if (!(await attachments.whileSending((files) => submit({ text: draft, files }))))
      giveBack({ text: draft });
    else if (!stored || !field.current?.value) writeLocal(key, "");
  }

  const sendOther = (text: string) => submit({ text });
  return {
    field,
    draft,
    attachments,
    queue,
    refusal,
    setDraft,
    giveBack,
    sendDraft,
    focus,
    sendOther,
  };
}
