import { Pencil, Plus, Trash2 } from "lucide-react";
import { counted } from "@/platform/text";
import { Button } from "@/ui/button";

interface Props {
  rowCount: number;
  /** The cursor's. Row 0 is the header. */
  row: number;
  actions?: { renameColumn(): void; deleteRow(): void; addRow(): void };
}

export function Footer({ rowCount, row, actions }: Props) {
  return (
    <div className="flex min-h-11 shrink-0 items-center border-t ps-4 pe-2">
      <p className="grow text-muted text-xs">{counted(rowCount, "row")}</p>
      {actions && (
        <>
          {row === 0 ? (
            <Button look="ghost" size="small" onClick={actions.renameColumn}>
              <Pencil size={14} />
              Rename column
            </Button>
          ) : (
            <Button look="ghost" size="small" onClick={actions.deleteRow}>
              <Trash2 size={14} />
              Delete row {row}
            </Button>
          )}
          <Button look="ghost" size="small" onClick={actions.addRow}>
            <Plus size={15} />
            Add row
          </Button>
        </>
      )}
    </div>
  );
}
