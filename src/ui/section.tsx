import type { ReactNode } from "react";

export function Section({
  id,
  title,
  children,
}: {
  id?: string;
  title: string;
  children: ReactNode;
}) {
  return (
    <section id={id} className="scroll-mt-4 space-y-3">
      <h2 className="font-semibold tracking-tight">{title}</h2>
      {children}
    </section>
  );
}

export function Rows({ children }: { children: ReactNode }) {
  return <div className="card divide-y">{children}</div>;
}

/** A setting's name and what it does, with its control beside them. */
export function Row({
  name,
  text,
  children,
}: {
  name: string;
  text?: ReactNode;
  children: ReactNode;
}) {
  return (
    <div className="flex min-h-16 flex-wrap items-center justify-between gap-x-6 gap-y-2 px-4 py-3 text-sm">
      <div className="min-w-0 grow basis-40">
        <p className="truncate font-medium">
          <bdi>{name}</bdi>
        </p>
        {text && <p className="mt-0.5 text-muted leading-normal">{text}</p>}
      </div>
      {children}
    </div>
  );
}

/** In place of a list that has nothing in it. */
export function Empty({ children }: { children: ReactNode }) {
  return <p className="card px-4 py-5 text-muted text-sm">{children}</p>;
}
