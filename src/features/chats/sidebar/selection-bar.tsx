import { Archive, ArchiveRestore, ListChecks, Trash2, X } from "lucide-react";
import { useHistory } from "@/features/chats/history-provider";
import { IconButton } from "@/ui/button";

interface Props {
  ids: string[];
  archived: boolean;
  onSelectAll(): void;
  onEnd(): void;
}

export function SelectionBar({ ids, archived, onSelectAll, onEnd }: Props) {
  const { archive, remove } = useHistory();
  const does = (change: () => void) => ({
    disabled: ids.length === 0,
    onClick() {
      change();
      onEnd();
    },
  });
  return (
    <div className="card mx-2 mb-2 flex shrink-0 items-center rounded-xl p-1 ps-3 text-sm">
      <p role="status" className="grow">
        {ids.length} selected
      </p>
      <IconButton icon={ListChecks} label="Select all that are listed" onClick={onSelectAll} />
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
