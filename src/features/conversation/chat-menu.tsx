import { Braces, Ellipsis, Files, FileText, Pencil, Printer, Share } from "lucide-react";
import { useEffect, useEffectEvent, useState } from "react";
import { FilingItems } from "@/features/chats/filing-items";
import { useHistory } from "@/features/chats/history-provider";
import { RenameDialog } from "@/features/chats/rename-dialog";
import { ShareDialog } from "@/features/chats/sharing/share-dialog";
import type { ChatSummary } from "@/features/chats/summary";
import { IconButton } from "@/ui/button";
import { Menu, MenuDownload, MenuItem, MenuSeparator } from "@/ui/menu";
import { toastFailure } from "@/ui/toast";
import type { Conversation } from "./conversation";
import { loadAll } from "./paging";

/** Long enough for the menu to have closed, and for what was loaded to be drawn. */
const SETTLE_MS = 300;

interface Props {
  conversation: Conversation;
  filing: Pick<ChatSummary, "pinned" | "archived">;
  title: string | undefined;
  leafId: string | undefined;
  onShowDocuments(): void;
}

export function ChatMenu({ conversation, filing, title, leafId, onShowDocuments }: Props) {
  const { id } = conversation.chat;
  const [isSharing, setSharing] = useState(false);
  const [isRenaming, setRenaming] = useState(false);
  const { refresh } = useHistory();
  const printAll = () =>
    loadAll(conversation).then(
      () => setTimeout(() => print(), SETTLE_MS),
      (error) => toastFailure("The chat did not load for printing", error),
    );
  // The browser's own Print would have only the messages that are loaded.
  const onKeyDown = useEffectEvent((event: KeyboardEvent) => {
    if (event.key !== "p" || !(event.ctrlKey || event.metaKey) || event.altKey) return;
    event.preventDefault();
    void printAll();
  });
  useEffect(() => {
    addEventListener("keydown", onKeyDown);
    return () => removeEventListener("keydown", onKeyDown);
  }, []);

  return (
    <>
      {filing.archived && (
        <span className="rounded-full bg-quiet px-2.5 py-1 text-muted text-xs">Archived</span>
      )}
      <IconButton icon={Share} label="Share" onClick={() => setSharing(true)} />
      <Menu align="end" trigger={<IconButton icon={Ellipsis} label="Chat options" />}>
        <MenuItem icon={Files} onClick={onShowDocuments}>
          Documents
        </MenuItem>
        <MenuDownload icon={FileText} href={`/api/chats/${id}/export?format=markdown`}>
          Export as Markdown
        </MenuDownload>
        <MenuDownload icon={Braces} href={`/api/chats/${id}/export?format=json`}>
          Export as JSON
        </MenuDownload>
        <MenuItem icon={Printer} onClick={printAll}>
          Print
        </MenuItem>
        <MenuSeparator />
        <MenuItem icon={Pencil} onClick={() => setRenaming(true)}>
          Rename
        </MenuItem>
        <FilingItems chat={{ id, ...filing }} />
      </Menu>
      <RenameDialog
        id={id}
        title={title}
        open={isRenaming}
        onRenamed={() => {
          refresh();
          conversation.catchUp();
        }}
        onClose={() => setRenaming(false)}
      />
      {leafId && (
        <ShareDialog
          open={isSharing}
          onClose={() => setSharing(false)}
          chatId={id}
          leafId={leafId}
        />
      )}
    </>
  );
}
