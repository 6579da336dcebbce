import { Archive, ArchiveRestore, ListChecks, Pin, Trash2, X } from "lucide-react";
import { useHistory } from "@/features/chats/history-provider";
import { IconButton } from "@/ui/button";

interface Props {
  ids: string[];
  archived: boolean;
  onSelectAll(): void;
  onEnd(): void;
}

export function SelectionBar({ ids, archived, onSelectAll, onEnd }: Props) {
  const { pin, archive, remove } = useHistory();
  const does = (change: () => void) => ({
    disabled: ids.length === 0,
    onClick() {
      change();
      onEnd();
    },
  });
  return (
    <div className="card mx-2 mb-2 flex shrink-0 items-center rounded-xl p-1 ps-3 text-sm">
      <p role="status" className="min-w-0 grow truncate">
        {ids.length} selected
      </p>
      <IconButton icon={ListChecks} label="Select all that are listed" onClick={onSelectAll} />
      {!archived && <IconButton icon={Pin} label="Pin selected" {...does(() => pin(ids, true))} />}
      <IconButton
        icon={archived ? ArchiveRestore : Archive}
        label={archived ? "Unarchive selected" : "Archive selected"}
        {...does(() => archive(ids, !archived))}
      />
      <IconButton icon={Trash2} label="Delete selected" {...does(() => remove(ids))} />
      <IconButton icon={X} label="Stop selecting" onClick={onEnd} />
    </div>
  );
}
