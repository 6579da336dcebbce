import type { ReactNode } from "react";
import { Logo } from "./logo";

interface Props {
  title: string;
  /** What happened, or what this page is for. */
  text: ReactNode;
  /** The next step. */
  children?: ReactNode;
}

/** Fills its parent with one thing to say: sign-in, waiting, not found, an error. */
export function MessagePage({ title, text, children }: Props) {
  return (
    <div className="m-auto flex w-full max-w-sm flex-col items-center px-5 pt-10 pb-24 text-center">
      <Logo className="size-12" />
      <h1 className="mt-6 font-semibold text-2xl tracking-tight">{title}</h1>
      <p className="mt-2.5 text-pretty text-[0.9375rem] text-muted leading-relaxed">{text}</p>
      <div className="mt-7 flex w-full flex-col gap-2.5">{children}</div>
    </div>
  );
}

/** The frame of a page that has no sidebar. */
export function BarePage({ children }: { children: ReactNode }) {
  return <main className="flex min-h-dvh">{children}</main>;
}
