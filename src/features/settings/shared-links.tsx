"use client";

import { useQuery } from "@tanstack/react-query";
import { ExternalLink } from "lucide-react";
import { useViewer } from "@/features/accounts/viewer-provider";
import { unshareChatAction } from "@/features/chats/actions";
import type { ShareLink } from "@/features/chats/sharing/shares";
import { readRoute, unwrap } from "@/platform/api-client";
import { Button, buttonClass } from "@/ui/button";
import { ConfirmDialog } from "@/ui/confirm-dialog";
import { CopyButton } from "@/ui/copy-button";
import { Row, Rows } from "./section";

export function SharedLinks({ initial }: { initial: ShareLink[] }) {
  const { timeZone } = useViewer();
  const { data, refetch } = useQuery({
    queryKey: ["shares"],
    queryFn: ({ signal }) => readRoute<{ shares: ShareLink[] }>("/api/shares", signal),
    initialData: { shares: initial },
    gcTime: 0,
  });
  if (data.shares.length === 0) {
    return (
      <p className="card px-4 py-5 text-muted text-sm">
        You have shared nothing. Share is at the top of every chat.
      </p>
    );
  }

  const day = new Intl.DateTimeFormat("en-GB", { timeZone, dateStyle: "long" });
  return (
    <Rows>
      {data.shares.map(({ chatId, title, url, sharedAt }) => (
        <Row key={chatId} name={title} text={`Shared on ${day.format(new Date(sharedAt))}`}>
          <div className="flex items-center gap-1">
            <a
              href={url}
              target="_blank"
              rel="noopener"
              aria-label={`Open the link to ${title}`}
              className={buttonClass({ look: "ghost", size: "icon" })}
            >
              <ExternalLink size={17} />
            </a>
            <CopyButton text={url} label={`Copy the link to ${title}`} />
            <ConfirmDialog
              trigger={<Button size="small">Revoke</Button>}
              title="Revoke this link?"
              action="Revoke link"
              task={() => unwrap(unshareChatAction({ id: chatId })).then(() => refetch())}
            >
              It will stop working for everyone. Copies that readers have continued stay theirs.
            </ConfirmDialog>
          </div>
        </Row>
      ))}
    </Rows>
  );
}
