import { useRouter } from "next/navigation";
import { createContext, useMemo } from "react";
import { rateReplyAction } from "@/features/chats/actions";
import { chatPath } from "@/features/chats/chat-path";
import { useHistory } from "@/features/chats/history-provider";
import type { Feedback, Message } from "@/features/chats/message";
import type { Written } from "@/features/conversation/composer/written";
import type { Conversation } from "@/features/conversation/conversation";
import { showBranchThrough } from "@/features/conversation/paging";
import type { Addressee } from "@/features/conversation/use-addressee";
import type { Decision } from "@/features/tools/approval-card";
import { forkChatAction } from "@/features/transfer/actions";
import { unwrap } from "@/platform/api-client";
import { toastFailure } from "@/ui/toast";
import { useProvided } from "@/ui/use-provided";

/** What can be done with the messages of the open chat. Each says for itself if it fails. */
export interface ThreadActions {
  /** While a reply runs, nothing may add or switch a branch. */
  isBusy: boolean;
  /** Resolves to whether the edit was taken. */
  edit(question: Message, written: Written): Promise<boolean>;
  /** Answers a question again, with the chosen model unless another is named. */
  answer(questionId: string, model?: string): void;
  continueReply(): void;
  decide(approvalId: string, decision: Decision): void;
  switchTo(messageId: string): void;
  fork(messageId: string): void;
  rate(reply: Message, feedback: Feedback | null): void;
}

export const ThreadActionsContext = createContext<ThreadActions | undefined>(undefined);

export function useThreadActions(): ThreadActions {
  return useProvided(ThreadActionsContext);
}

interface Options {
  conversation: Conversation;
  addressee: Addressee;
  isBusy: boolean;
  focusComposer(): void;
  /** Keeps the view from following the thread's end. */
  holdStill(): void;
}

export function useActionsFor({
  conversation,
  addressee: { agentId, model: chosenModel },
  isBusy,
  focusComposer,
  holdStill,
}: Options): ThreadActions {
  const router = useRouter();
  const { refresh } = useHistory();

  return useMemo(() => {
    const { id } = conversation.chat;
    function attempt(work: Promise<unknown>, failure: string): Promise<boolean> {
      return work.then(
        () => true,
        (error: unknown) => {
          toastFailure(failure, error);
          return false;
        },
      );
    }
    // The control that was used is about to go.
    function begin(work: Promise<void>, failure: string): Promise<boolean> {
      focusComposer();
      return attempt(work, failure);
    }

    return {
      isBusy,
      edit: (question, written) =>
        begin(
          conversation.edit(question, written, { agentId, model: chosenModel }),
          "The edit was not sent",
        ),
      answer: (questionId, model = chosenModel) =>
        begin(conversation.answer(questionId, { agentId, model }), "No new reply was begun"),
      continueReply: () => begin(conversation.continue(chosenModel), "The reply was not continued"),
      decide: (approvalId, decision) =>
        begin(conversation.decide(approvalId, decision), "Your answer was not taken"),
      switchTo(messageId) {
        holdStill();
        void attempt(showBranchThrough(conversation, messageId), "That branch did not open");
      },
      fork(messageId) {
        const forking = unwrap(forkChatAction({ id, messageId })).then((fork) => {
          refresh();
          router.push(chatPath(fork.id));
        });
        void attempt(forking, "The chat was not forked");
      },
      async rate(reply, feedback) {
        conversation.describe(reply.id, { feedback });
        const saved = await attempt(
          unwrap(rateReplyAction({ id, messageId: reply.id, feedback })),
          "Your feedback was not saved",
        );
        if (!saved) conversation.describe(reply.id, { feedback: reply.metadata?.feedback });
      },
    };
  }, [conversation, isBusy, agentId, chosenModel, router, refresh, focusComposer, holdStill]);
}
