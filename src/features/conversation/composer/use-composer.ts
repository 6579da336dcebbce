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
import { type Queue, useQueue } from "./use-queue";

export interface ComposerState {
  field: RefObject<HTMLTextAreaElement | null>;
  draft: string;
  queue: Queue;
  /** Why the last message was not sent. */
  refusal: ApiError | undefined;
  setDraft(text: string): void;
  /** Puts a text that was not sent back, ahead of what has been typed since. */
  giveBack(text: string): void;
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
  const giveBack = (text: string) => setDraft(paragraphs(text, field.current?.value));

  const queue = useQueue({
    chatId,
    isReady: !running && !isGone,
    send: ({ id, text, to }) => conversation.send(text, to, id),
    onRefused(text, error) {
      giveBack(text);
      setRefusal(error);
    },
  });

  // Text may have been typed before the page came alive, or before a new chat got its id.
  const restore = useEffectEvent((from: string) =>
    setDraft(field.current?.value || readLocal(from)),
  );
  useEffect(() => restore(key), [key]);

  const moveToNewChat = useEffectEvent(() => {
    writeLocal(
      newKey,
      paragraphs(readLocal(newKey), ...queue.waiting.map(({ text }) => text), readLocal(key)),
    );
    writeLocal(key, "");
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

  async function submit(text: string): Promise<boolean> {
    focus();
    setRefusal(undefined);
    try {
      if (running || queue.waiting.length > 0) queue.add(text, addressee);
      else await conversation.send(text, addressee);
      return true;
    } catch (error) {
      setRefusal(errorOf(error));
      return false;
    }
  }

  async function sendDraft(): Promise<void> {
    if (isTooLong(draft)) return setRefusal(apiError("too_large", TOO_LONG));
    // The field empties at once, while the kept copy waits for the server's word.
    flushSync(() => showDraft(""));
    if (!(await submit(draft))) giveBack(draft);
    else if (!stored || !field.current?.value) writeLocal(key, "");
  }

  return { field, draft, queue, refusal, setDraft, giveBack, sendDraft, focus, sendOther: submit };
}
