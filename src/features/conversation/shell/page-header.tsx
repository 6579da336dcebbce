"use client";

import { clsx } from "clsx";
import { PanelLeft, SquarePen } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { buttonClass, IconButton } from "@/ui/button";
import { useShell } from "./shell-controls";

/** The top of every page inside the shell. Its children are the page's own buttons. */
export function PageHeader({ title, children }: { title?: string; children?: ReactNode }) {
  const { isCollapsed, setSidebar } = useShell();
  const withoutSidebar = clsx("print:hidden", !isCollapsed && "md:hidden");
  return (
    <header className="flex h-13 shrink-0 items-center gap-1 px-2 print:h-auto print:reading-column">
      <IconButton
        icon={PanelLeft}
        label="Open sidebar"
        data-sidebar-toggle
        className={withoutSidebar}
        onClick={() => setSidebar(true)}
      />
      <div className="min-w-0 grow">
        {title && (
          <h1 className="truncate px-2 font-medium text-sm print:whitespace-normal print:px-0 print:font-semibold print:text-2xl">
            <bdi>{title}</bdi>
          </h1>
        )}
      </div>
      <div className="flex items-center print:hidden">
        {children}
        <Link
          href="/"
          prefetch={false}
          aria-label="New chat"
          title="New chat"
          className={buttonClass({ look: "ghost", size: "icon", className: withoutSidebar })}
        >
          <SquarePen size={17} />
        </Link>
      </div>
    </header>
  );
}
