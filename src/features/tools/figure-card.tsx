import type { LucideIcon } from "lucide-react";
import type { ReactNode } from "react";

interface Props {
  icon: LucideIcon;
  /** Names the card for a screen reader. */
  label: string;
  caption: ReactNode;
  children: ReactNode;
}

/** A card for a tool whose result is one figure. */
export function FigureCard({ icon: Icon, label, caption, children }: Props) {
  return (
    <figure
      aria-label={label}
      className="card flex w-fit min-w-56 max-w-full items-center gap-3.5 py-3 ps-3.5 pe-6"
    >
      <span className="grid size-10 shrink-0 place-items-center rounded-xl bg-accent-soft text-accent">
        <Icon size={19} />
      </span>
      <div className="wrap-anywhere min-w-0">
        <p className="text-[0.8125rem] text-muted">{caption}</p>
        <p className="font-semibold text-xl tabular-nums tracking-tight">{children}</p>
      </div>
    </figure>
  );
}
