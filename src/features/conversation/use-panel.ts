import { useQueryClient } from "@tanstack/react-query";
import { isToolUIPart } from "ai";
import { useCallback, useEffect, useEffectEvent, useRef, useState } from "react";
import type { Message } from "@/features/chats/message";
import type { Wanted } from "@/features/documents/opener";
import type { Writing } from "@/features/documents/panel/panel";
import { DOCUMENTS_KEY } from "@/features/documents/use-documents";

interface Shown {
  wanted: Wanted;
  /** The call that opened it, unless the user did. */
  callId?: string;
}

interface PanelState {
  shown: Shown | undefined;
  writing: Writing | undefined;
  show(wanted: Wanted): void;
  close(): void;
}

const asText = (value: unknown) => (typeof value === "string" ? value : undefined);

/** Which document is open beside the chat. One that the assistant writes or changes opens by itself, once. */
export function usePanel(
  last: Message | undefined,
  running: boolean,
  focusComposer: () => void,
): PanelState {
  const client = useQueryClient();
  const [shown, setShown] = useState<Shown>();
  const opener = useRef<Element>(null);
  const dismissed = useRef<string>(undefined);
  const wasRunning = useRef(false);

  const call = last?.parts
    .filter(isToolUIPart)
    .findLast(({ type }) => /^tool-(create|update)Document$/.test(type));
  const input = Object(call?.input);
  const saved = Object(Object(call?.output).document);
  const content = call?.state === "output-error" ? undefined : asText(input.content);
  const title = asText(saved.title) ?? asText(input.title);
  const callId = call && (content || saved.title) ? `${last?.id} ${call.toolCallId}` : undefined;

  const follow = useEffectEvent((callId: string, title: string | undefined, version: unknown) => {
    if (version) void client.invalidateQueries({ queryKey: DOCUMENTS_KEY });
    if ((running || wasRunning.current) && dismissed.current !== callId)
      setShown({ wanted: { title }, callId });
  });
  useEffect(() => {
    if (callId) follow(callId, title, saved.version);
  }, [callId, title, saved.version]);
  useEffect(() => {
    wasRunning.current = running;
  });

  const current = useRef(callId);
  current.current = callId;
  const show = useCallback((wanted: Wanted) => {
    if (!document.activeElement?.closest("section[aria-label=Document]"))
      opener.current = document.activeElement;
    dismissed.current = current.current;
    setShown({ wanted });
  }, []);

  function close(): void {
    dismissed.current = callId;
    setShown(undefined);
    // On a narrow screen the chat is hidden until the panel has gone.
    requestAnimationFrame(() =>
      opener.current instanceof HTMLElement && opener.current.isConnected
        ? opener.current.focus()
        : focusComposer(),
    );
  }

  const isFollowed = content && shown?.callId === callId;
  const writing = isFollowed
    ? { title, kind: input.kind, language: asText(input.language), content, version: saved.version }
    : undefined;
  return { shown, writing, show, close };
}
