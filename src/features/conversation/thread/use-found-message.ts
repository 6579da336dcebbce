import { useSearchParams } from "next/navigation";
import { type RefObject, useEffect, useEffectEvent, useState } from "react";
import { MESSAGE_PARAMETER, WORDS_PARAMETER } from "@/features/chats/chat-path";
import type { Conversation } from "@/features/conversation/conversation";
import { showBranchThrough } from "@/features/conversation/paging";
import { toastFailure } from "@/ui/toast";

const GLOW_MS = 2400;

/** Goes to the message that the address names, on whichever branch it is, as after a search. */
export function useFoundMessage(
  conversation: Conversation,
  scroller: RefObject<HTMLElement | null>,
  holdStill: () => void,
): void {
  const wanted = useSearchParams().get(MESSAGE_PARAMETER);
  const [found, setFound] = useState<{ id: string }>();

  const find = useEffectEvent(async (id: string) => {
    try {
      if (!conversation.chat.messages.some((message) => message.id === id))
        await showBranchThrough(conversation, id);
      setFound({ id });
    } catch (error) {
      toastFailure("That message did not open", error);
    }
  });
  useEffect(() => {
    if (wanted) void find(wanted);
  }, [wanted]);

  const goTo = useEffectEvent((id: string) => {
    const element = scroller.current?.querySelector(`[data-message="${CSS.escape(id)}"]`);
    holdStill();
    element?.scrollIntoView({ block: "start" });
    element?.setAttribute("data-found", "");
    setTimeout(() => element?.removeAttribute("data-found"), GLOW_MS);
    const words = new URLSearchParams(location.search).get(WORDS_PARAMETER);
    if (element && words) {
      element.querySelector<HTMLElement>("[data-unfolds][aria-expanded=false]")?.click();
      import("./mark-words").then(
        ({ markWords }) => markWords(element, words),
        () => {},
      );
    }
    // A reload must not undo a later switch of branch.
    history.replaceState(null, "", location.pathname);
  });
  useEffect(() => {
    if (found) goTo(found.id);
  }, [found]);
}
