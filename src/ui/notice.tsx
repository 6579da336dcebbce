import { CircleAlert } from "lucide-react";
import type { ReactNode } from "react";

/** Says what went wrong, with the next step beside it. */
export function Notice({ action, children }: { action?: ReactNode; children: ReactNode }) {
  return (
    <div
      role="alert"
      className="flex flex-wrap items-center justify-end gap-x-3 gap-y-2 rounded-xl border border-danger/25 bg-danger-soft px-3.5 py-2.5 text-start text-sm"
    >
      <div className="flex min-w-0 grow basis-48 gap-2.5 py-1">
        <CircleAlert size={17} className="mt-0.5 text-danger" />
        <p className="wrap-anywhere whitespace-pre-line leading-normal">{children}</p>
      </div>
      {action}
    </div>
  );
}
