import { Fragment } from "react";
import type { Highlight } from "@/features/chats/summary";

export function Highlighted({ text, at = [] }: { text: string; at?: Highlight[] }) {
  return (
    <>
      {at.map(([start, end], index) => (
        <Fragment key={start}>
          {text.slice(at[index - 1]?.[1] ?? 0, start)}
          <mark className="rounded-xs bg-accent-soft font-medium text-accent">
            {text.slice(start, end)}
          </mark>
        </Fragment>
      ))}
      {text.slice(at.at(-1)?.[1] ?? 0)}
    </>
  );
}
