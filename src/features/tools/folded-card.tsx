import { ChevronRight, type LucideIcon } from "lucide-react";
import type { ReactNode } from "react";

interface Props {
  icon: LucideIcon;
  line: ReactNode;
  startsOpen?: boolean;
  children: ReactNode;
}

/** A card for a step on the way to an answer: one line, with its details a click away. */
export function FoldedCard({ icon: Icon, line, startsOpen, children }: Props) {
  return (
    <details open={startsOpen} className="group/fold text-muted text-sm">
      <summary className="flex min-h-6 w-fit max-w-full list-none items-center gap-2 rounded-md hover:text-ink">
        <Icon size={15} />
        <bdi className="truncate">{line}</bdi>
        <ChevronRight size={14} className="-ms-1 transition-transform group-open/fold:rotate-90" />
      </summary>
      <div className="ms-1.75 mt-1.5 space-y-2 border-s ps-4">{children}</div>
    </details>
  );
}
