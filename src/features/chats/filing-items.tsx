import { Archive, ArchiveRestore, Pin, PinOff, Trash2 } from "lucide-react";
import { MenuItem, MenuSeparator } from "@/ui/menu";
import { useHistory } from "./history-provider";
import type { ChatSummary } from "./summary";

interface Props {
  chat: Pick<ChatSummary, "id" | "pinned" | "archived">;
  /** Called first, as the chat may then move in its list or leave it. */
  onChange?(): void;
}

/** The end of every menu about a chat. */
export function FilingItems({ chat: { id, pinned, archived }, onChange }: Props) {
  const { pin, archive, remove } = useHistory();
  const does = (change: () => void) => () => {
    onChange?.();
    change();
  };
  return (
    <>
      <MenuItem icon={pinned ? PinOff : Pin} onClick={does(() => pin([id], !pinned))}>
        {pinned ? "Unpin" : "Pin"}
      </MenuItem>
      <MenuItem
        icon={archived ? ArchiveRestore : Archive}
        onClick={does(() => archive([id], !archived))}
      >
        {archived ? "Unarchive" : "Archive"}
      </MenuItem>
      <MenuSeparator />
      <MenuItem icon={Trash2} danger onClick={does(() => remove([id]))}>
        Delete
      </MenuItem>
    </>
  );
}
