"use client";

import { leaveSignedOut } from "@/features/accounts/session-client";
import { deleteAccountAction, deleteAllChatsAction } from "@/features/chats/actions";
import { unwrap } from "@/platform/api-client";
import { clearLocal } from "@/platform/local-store";
import { Button } from "@/ui/button";
import { ConfirmDialog } from "@/ui/confirm-dialog";
import { Row, Rows } from "@/ui/section";

async function deleteAllChats(): Promise<void> {
  await unwrap(deleteAllChatsAction({}));
  clearLocal();
  // A whole page load, so that no deleted chat stays in memory.
  location.assign("/");
}

export function Deletions() {
  return (
    <Rows>
      <Row name="Delete all chats" text="Archived chats and shared links too.">
        <ConfirmDialog
          trigger={
            <Button size="small" className="text-danger">
              Delete all chats
            </Button>
          }
          title="Delete all your chats?"
          action="Delete them all"
          request={deleteAllChats}
        >
          This cannot be undone. Export them first if you may want them again.
        </ConfirmDialog>
      </Row>
      <Row name="Delete account" text="With everything in it, on every device.">
        <ConfirmDialog
          trigger={
            <Button size="small" className="text-danger">
              Delete account
            </Button>
          }
          title="Delete your account?"
          action="Delete it for good"
          request={() => unwrap(deleteAccountAction({})).then(leaveSignedOut)}
        >
          Your chats, shared links and settings will be gone. This cannot be undone.
        </ConfirmDialog>
      </Row>
    </Rows>
  );
}
