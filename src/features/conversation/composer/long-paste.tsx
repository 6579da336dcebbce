import { Paperclip } from "lucide-react";
import { grouped } from "@/platform/text";
import { Button } from "@/ui/button";

export const LONG_PASTE_LENGTH = 4000;

export function LongPaste({ length, onAttach }: { length: number; onAttach(): void }) {
  return (
    <div className="flex items-center gap-2 rounded-2xl bg-quiet p-1 ps-4 text-muted text-sm">
      <p className="grow">You pasted {grouped(length)} characters.</p>
      <Button look="ghost" size="small" onClick={onAttach}>
        <Paperclip size={14} />
        Attach as a file
      </Button>
    </div>
  );
}
