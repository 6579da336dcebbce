import { clsx } from "clsx";
import { ChevronRight } from "lucide-react";
import { useState } from "react";
import { Markdown } from "@/markdown/markdown";
import { Details } from "@/ui/details";

export function Reasoning({ text, streaming }: { text: string; streaming: boolean }) {
  const [open, setOpen] = useState(false);
  // Some models reason without showing it.
  if (!text.trim() && !streaming) return null;
  return (
    <Details onOpenChange={setOpen} className="text-muted text-sm print:not-open:hidden">
      <summary className="flex min-h-7 w-fit list-none items-center gap-1 rounded-md hover:text-ink">
        {streaming ? "Thinking…" : "Reasoning"}
        <ChevronRight
          size={15}
          className={clsx(
            "transition-transform",
            open && "rotate-90",
            streaming && "animate-pulse",
          )}
        />
      </summary>
      {open && (
        <div className="mt-1.5 border-s-2 ps-4">
          <Markdown text={text} streaming={streaming} />
        </div>
      )}
    </Details>
  );
}
