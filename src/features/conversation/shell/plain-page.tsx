import type { ReactNode } from "react";
import { Controls } from "@/ui/controls";
import { PageHeader } from "./page-header";

/** A page inside the shell that is not a chat. */
export function PlainPage({ title, children }: { title: string; children: ReactNode }) {
  return (
    <>
      <PageHeader title={title} />
      <div className="relative min-h-0 grow overflow-y-auto [scrollbar-gutter:stable_both-edges]">
        <Controls className="reading-column space-y-4 pt-4 pb-12 [&>section+section]:mt-9">
          {children}
        </Controls>
      </div>
    </>
  );
}
