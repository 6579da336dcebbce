"use client";

import Link from "next/link";
import { usePathname } from "next/navigation";
import type { ReactNode } from "react";
import { ADMIN_PAGES } from "@/features/conversation/shell/admin-pages";
import { PlainPage } from "@/features/conversation/shell/plain-page";

export function AdminFrame({ children }: { children: ReactNode }) {
  const pathname = usePathname();
  return (
    <PlainPage title="Admin">
      <nav
        aria-label="Admin"
        className="mb-7 flex justify-between border-b text-sm sm:justify-start sm:gap-2"
      >
        {ADMIN_PAGES.map(({ path, name }) => (
          <Link
            key={path}
            href={path}
            prefetch={false}
            aria-current={path === pathname ? "page" : undefined}
            className="-mb-px border-transparent border-b-2 px-1.5 py-2.5 font-medium text-muted hover:text-ink aria-[current]:border-accent aria-[current]:text-ink sm:px-3"
          >
            {name}
          </Link>
        ))}
      </nav>
      {children}
    </PlainPage>
  );
}
