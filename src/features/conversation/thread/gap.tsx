import { useRef } from "react";
import type { Message } from "@/features/chats/message";
import type { Conversation } from "@/features/conversation/conversation";
import { loadGap } from "@/features/conversation/paging";
import { Button } from "@/ui/button";
import { Spinner } from "@/ui/spinner";
import { useInSight } from "@/ui/use-in-sight";
import { useRequest } from "@/ui/use-request";

interface Props {
  conversation: Conversation;
  after: Message | undefined;
  before: Message;
}

/** Stands for messages that are not loaded, and loads them as the reader comes near. */
export function Gap({ conversation, after, before }: Props) {
  const element = useRef<HTMLDivElement>(null);
  const { run, isBusy, failure } = useRequest();
  const load = (from: "above" | "below") => run(() => loadGap(conversation, before, from));
  useInSight(element, `${after?.id} ${before.id}`, (side) =>
    load(side === "above" ? "below" : "above"),
  );

  return (
    <div
      ref={element}
      className="flex h-10 shrink-0 items-center justify-center text-muted text-sm [overflow-anchor:none]"
    >
      <Button look="ghost" size="small" className="print:hidden" onClick={() => load("below")}>
        {isBusy && <Spinner />}
        {failure ? "Earlier messages did not load. Try again" : "Show earlier messages"}
      </Button>
      <p className="hidden print:block">
        Messages are left out here. Print from the chat's menu to have them all.
      </p>
    </div>
  );
}
