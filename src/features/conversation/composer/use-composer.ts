import { type RefObject, useCallback, useEffect, useEffectEvent, useRef, useState } from "react";
import { useViewer } from "@/features/accounts/viewer-provider";
import { isTooLong, TOO_LONG } from "@/features/chats/message-limit";
import { errorOf } from "@/platform/api-client";
import { type ApiError, apiError } from "@/platform/errors";
import { readLocal, writeLocal } from "@/platform/local-store";
import { isTouchScreen } from "@/ui/keyboard";

export interface ComposerState {
  field: RefObject<HTMLTextAreaElement | null>;
  draft: string;
  /** Why the last message was not sent. */
  refusal: ApiError | undefined;
  setDraft(text: string): void;
  sendDraft(): void;
  focus(): void;
  /** Sends a text that was not typed, such as a starter. */
  sendOther(text: string): void;
}

interface Options {
  /** The chat that the draft is kept under. */
  draftOf: string;
  /** That chat has been deleted. */
  isGone: boolean;
  send(text: string): Promise<void>;
}

/** A draft that is kept in the browser until the server has accepted it. */
export function useComposer({ draftOf, isGone, send }: Options): ComposerState {
  const keyPrefix = `${useViewer().id}:draft:`;
  const key = keyPrefix + draftOf;
  const field = useRef<HTMLTextAreaElement>(null);
  const [draft, showDraft] = useState("");
  const [refusal, setRefusal] = useState<ApiError>();

  function setDraft(text: string): void {
    showDraft(text);
    writeLocal(key, text);
  }

  // Text may have been typed before the page came alive, or before a new chat got its id.
  const restore = useEffectEvent((from: string) =>
    setDraft(field.current?.value || readLocal(from)),
  );
  useEffect(() => restore(key), [key]);

  useEffect(() => {
    if (!isGone) return;
    const newKey = `${keyPrefix}new`;
    writeLocal(newKey, [readLocal(newKey), readLocal(key)].filter(Boolean).join("\n\n"));
    writeLocal(key, "");
  }, [isGone, key, keyPrefix]);

  // On a phone, focus would cover the chat with the keyboard.
  const focus = useCallback(() => {
    if (!isTouchScreen()) field.current?.focus();
  }, []);
  useEffect(() => focus(), [focus]);

  async function submit(text: string): Promise<boolean> {
    focus();
    setRefusal(undefined);
    try {
      await send(text);
      return true;
    } catch (error) {
      setRefusal(errorOf(error));
      return false;
    }
  }

  async function sendDraft(): Promise<void> {
    if (isTooLong(draft)) return setRefusal(apiError("too_large", TOO_LONG));
    // The field empties at once, while the kept copy waits for the server's word.
    showDraft("");
    const accepted = await submit(draft);
    const typedSince = field.current?.value ?? "";
    if (!accepted) setDraft([draft, typedSince].filter(Boolean).join("\n\n"));
    else if (draftOf === "new" || !typedSince) writeLocal(key, "");
  }

  return { field, draft, refusal, setDraft, sendDraft, focus, sendOther: submit };
}
