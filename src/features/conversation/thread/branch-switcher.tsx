import { ChevronLeft, ChevronRight } from "lucide-react";
import type { Message } from "@/features/chats/message";
import { IconButton } from "@/ui/button";
import { useThreadActions } from "./thread-actions";

export function BranchSwitcher({ message: { id, metadata } }: { message: Message }) {
  const { isBusy, switchTo } = useThreadActions();
  const siblings = metadata?.siblingIds ?? [];
  const place = siblings.indexOf(id);
  if (siblings.length < 2) return null;

  // Not `disabled`, which would drop the keyboard's focus on reaching an end.
  const toward = (sibling: string | undefined) => ({
    "aria-disabled": isBusy || !sibling,
    onClick: () => sibling && !isBusy && switchTo(sibling),
  });
  return (
    <div className="flex items-center text-muted text-sm tabular-nums print:hidden">
      <IconButton icon={ChevronLeft} label="Previous branch" {...toward(siblings[place - 1])} />
      <span aria-live="polite">
        <span className="sr-only">Branch </span>
        {place + 1}/{siblings.length}
      </span>
      <IconButton icon={ChevronRight} label="Next branch" {...toward(siblings[place + 1])} />
    </div>
  );
}
