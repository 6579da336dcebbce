import { clsx } from "clsx";
import type { ReactNode } from "react";

/** For the element around a `ChipFace`. */
export function chipClass(isControl: boolean): string {
  return clsx(
    "flex w-fit min-w-0 max-w-[min(18rem,100%)] items-center gap-2.5 rounded-xl border bg-raised p-1.5 pe-3.5 text-start text-sm",
    isControl && "transition hover:border-line-strong hover:bg-quiet",
  );
}

/** A file or a document in small: a picture, its name, and a word under it. */
export function ChipFace({
  picture,
  name,
  note,
}: {
  picture: ReactNode;
  name: string;
  note: ReactNode;
}) {
  return (
    <>
      <span className="grid size-9 shrink-0 place-items-center overflow-hidden rounded-lg bg-accent-soft text-accent">
        {picture}
      </span>
      <span className="min-w-0">
        <bdi className="block truncate font-medium">{name}</bdi>{" "}
        <span className="block truncate text-muted text-xs">{note}</span>
      </span>
    </>
  );
}
