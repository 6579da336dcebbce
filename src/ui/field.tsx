import type { ComponentProps, ReactNode } from "react";

/** For an input, a select or a text area. */
export const FIELD =
  "block min-h-10 min-w-0 rounded-xl border border-line-strong bg-raised px-3 py-1.5 font-normal text-base -outline-offset-1 pointer-fine:text-sm [select&]:pe-9";

export function Field({
  name,
  hint,
  children,
}: {
  name: string;
  hint?: string;
  children: ReactNode;
}) {
  return (
    // biome-ignore lint/a11y/noLabelWithoutControl: the control is its child
    <label className="grid min-w-0 grid-cols-1 gap-1.5 text-sm">
      <span>
        <span className="font-medium">{name}</span>{" "}
        {hint && <span className="ms-1 text-muted text-xs">{hint}</span>}
      </span>
      {children}
    </label>
  );
}

export function Check({ children, ...props }: ComponentProps<"input">) {
  return (
    <label className="flex min-h-8 min-w-0 items-center gap-2.5 text-sm pointer-coarse:min-h-10">
      <input type="checkbox" className="size-4 shrink-0 accent-accent" {...props} />
      <span className="wrap-anywhere min-w-0">{children}</span>
    </label>
  );
}
