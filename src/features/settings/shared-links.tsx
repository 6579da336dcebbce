"use client";

import { ExternalLink } from "lucide-react";
import { useViewer } from "@/features/accounts/viewer-provider";
import { unshareChatAction } from "@/features/chats/actions";
import type { ShareLink } from "@/features/chats/sharing/shares";
import { unwrap } from "@/platform/api-client";
import { dayIn } from "@/platform/time-zone";
import { Button, buttonClass } from "@/ui/button";
import { ConfirmDialog } from "@/ui/confirm-dialog";
import { CopyButton } from "@/ui/copy-button";
import { Empty, Row, Rows } from "@/ui/section";
import { useRoute } from "@/ui/use-route";

export function SharedLinks({ initial }: { initial: ShareLink[] }) {
  const { timeZone } = useViewer();
  const [data, refetch] = useRoute("/api/shares", { shares: initial });
  if (data.shares.length === 0) {
    return <Empty>You have shared nothing. Share is at the top of every chat.</Empty>;
  }

  return (
    <Rows>
      {data.shares.map(({ chatId, title, url, sharedAt }) => (
        <Row key={chatId} name={title} text={`Shared on ${dayIn(timeZone, sharedAt)}`}>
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
              request={() => unwrap(unshareChatAction({ id: chatId })).then(() => refetch())}
            >
              It will stop working for everyone. Copies that readers have continued stay theirs.
            </ConfirmDialog>
          </div>
        </Row>
      ))}
    </Rows>
  );
}
