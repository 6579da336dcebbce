"use client";

import { useQuery, useQueryClient } from "@tanstack/react-query";
import { shareChatAction, unshareChatAction } from "@/features/chats/actions";
import { errorOf, readRoute, unwrap } from "@/platform/api-client";
import { Button } from "@/ui/button";
import { CopyButton } from "@/ui/copy-button";
import { Dialog } from "@/ui/dialog";
import { Notice } from "@/ui/notice";
import { useRequest } from "@/ui/use-request";
import type { ShareLink } from "./shares";

interface Branch {
  chatId: string;
  /** The last message in view. */
  leafId: string;
}

export function ShareDialog({
  open,
  onClose,
  ...branch
}: Branch & { open: boolean; onClose(): void }) {
  return (
    <Dialog open={open} title="Share this chat" onClose={onClose}>
      <LinkForm {...branch} />
    </Dialog>
  );
}

function LinkForm({ chatId: id, leafId }: Branch) {
  const client = useQueryClient();
  const queryKey = ["share", id];
  const { data, error, isPending } = useQuery({
    queryKey,
    queryFn: ({ signal }) =>
      readRoute<{ share: ShareLink | null }>(`/api/chats/${id}/share`, signal),
    gcTime: 0,
  });
  const { run, isBusy, isDone, failure = error && errorOf(error).detail } = useRequest();
  const share = data?.share;

  const publish = async () =>
    client.setQueryData(queryKey, await unwrap(shareChatAction({ id, messageId: leafId })));
  const revoke = async () => {
    await unwrap(unshareChatAction({ id }));
    client.setQueryData(queryKey, { share: null });
  };

  return (
    <div className="space-y-4 text-sm">
      <p className="text-muted leading-relaxed">
        Anyone with the link can read a copy of this branch as it is now, with its title, files and
        documents. They do not see other branches, later messages, reasoning, your instructions or
        who you are.
      </p>
      {share && (
        <div className="flex items-center rounded-xl bg-quiet pe-1.5">
          <input
            readOnly
            aria-label="Link"
            value={share.url}
            onFocus={(event) => event.target.select()}
            className="h-11 w-full min-w-0 truncate rounded-xl px-3 text-base pointer-fine:text-sm"
          />
          <CopyButton text={share.url} label="Copy link" isMain />
        </div>
      )}
      <p role="status" className="text-muted empty:hidden">
        {share && share.leafId !== leafId && "The link shows an earlier state, or another branch."}
        {isDone && share?.leafId === leafId && "The link shows this branch as it is now."}
        {isDone && !share && "The link no longer works."}
      </p>
      {failure && <Notice>{failure}</Notice>}
      <div className="flex flex-row-reverse gap-2">
        <Button
          look={share ? "outline" : "primary"}
          aria-disabled={isBusy || isPending}
          onClick={() => isBusy || run(publish)}
        >
          {share ? "Update link" : "Create link"}
        </Button>
        {share && <Button onClick={() => isBusy || run(revoke)}>Revoke link</Button>}
      </div>
    </div>
  );
}
