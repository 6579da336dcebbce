"use client";

import { useMutation, useQueryClient } from "@tanstack/react-query";
import { useRouter } from "next/navigation";
import { createContext, type ReactNode, useMemo } from "react";
import { unwrap } from "@/platform/api-client";
import type { Result } from "@/platform/errors";
import { toastDone, toastFailure } from "@/ui/toast";
import { useProvided } from "@/ui/use-provided";
import { fileChatsAction, restoreChatsAction, updateChatAction } from "./actions";
import { chatIdIn, chatPath } from "./chat-path";
import type { ChatListPage } from "./summary";
import { type ChatList, HISTORY_KEY, type PendingChange, useChatList } from "./use-chat-list";

interface Changes {
  rename(id: string, title: string): void;
  pin(ids: string[], pinned: boolean): void;
  archive(ids: string[], archived: boolean): void;
  remove(ids: string[]): void;
}

const HistoryContext = createContext<(ChatList & Changes) | undefined>(undefined);

export function useHistory(): ChatList & Changes {
  return useProvided(HistoryContext);
}

interface Props {
  initial: ChatListPage;
  /** It also stops their replies, which this folder knows nothing of. */
  trashAction(input: { ids: string[] }): Promise<Result<void>>;
  children: ReactNode;
}

export function HistoryProvider({ initial, trashAction, children }: Props) {
  const list = useChatList(false, initial);
  const change = useChange();
  const router = useRouter();

  const changes = useMemo<Changes>(() => {
    const them = ({ length }: string[]) => (length === 1 ? "The chat was" : `${length} chats were`);
    const file = (
      ids: string[],
      shown: { pinned: boolean } | { archived: boolean },
      done: string,
    ) => ({
      ids,
      shown,
      save: () => fileChatsAction({ ids, ...shown }),
      failure: `${them(ids)} not ${done}`,
    });
    return {
      rename: (id, title) =>
        change({
          ids: [id],
          shown: { title },
          save: () => updateChatAction({ id, title }),
          failure: "The chat was not renamed",
        }),
      pin: (ids, pinned) => change(file(ids, { pinned }, pinned ? "pinned" : "unpinned")),
      archive(ids, archived) {
        const done = archived ? "archived" : "unarchived";
        const undo = () => change(file(ids, { archived: !archived }, "moved back"));
        change({
          ...file(ids, { archived }, done),
          onSaved: () => toastDone(`${them(ids)} ${done}`, undo),
        });
      },
      remove(ids) {
        const openId = ids.find((id) => id === chatIdIn(location.pathname));
        if (openId) router.replace("/");
        const undo = () =>
          change({
            ids,
            shown: {},
            save: () => restoreChatsAction({ ids }),
            failure: `${them(ids)} not restored`,
            onSaved: () => openId && location.pathname === "/" && router.push(chatPath(openId)),
          });
        change({
          ids,
          shown: null,
          save: () => trashAction({ ids }),
          failure: `${them(ids)} not deleted`,
          onSaved: () => toastDone(`${them(ids)} deleted`, undo),
        });
      },
    };
  }, [change, router, trashAction]);

  const history = useMemo(() => ({ ...list, ...changes }), [list, changes]);
  return <HistoryContext value={history}>{children}</HistoryContext>;
}

interface Change extends PendingChange {
  save(): Promise<Result<unknown>>;
  failure: string;
  onSaved?(): void;
}

function useChange(): (change: Change) => void {
  const client = useQueryClient();
  return useMutation({
    mutationKey: HISTORY_KEY,
    mutationFn: ({ save }: Change) => unwrap(save()),
    onSuccess(_, { onSaved }) {
      onSaved?.();
      return client.invalidateQueries({ queryKey: HISTORY_KEY });
    },
    onError: (error, { failure }) => toastFailure(failure, error),
  }).mutate;
}
