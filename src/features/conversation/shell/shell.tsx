"use client";

import { Dialog } from "@base-ui/react/dialog";
import { clsx } from "clsx";
import { PanelLeft, SquarePen } from "lucide-react";
import Link from "next/link";
import { usePathname } from "next/navigation";
import { type ReactNode, useRef, useState } from "react";
import { flushSync } from "react-dom";
import { chatIdIn } from "@/features/chats/chat-path";
import { useHistory } from "@/features/chats/history-provider";
import { buttonClass, IconButton } from "@/ui/button";
import { SIDEBAR_COOKIE, setCookie } from "@/ui/cookies";
import { Toasts } from "@/ui/toast";
import { useVisualViewport } from "@/ui/use-visual-viewport";
import { Sidebar } from "./sidebar";

/** The sidebar beside the page on a wide screen, and in a drawer over it on a narrow one. */
export function Shell({
  startsCollapsed,
  children,
}: {
  startsCollapsed: boolean;
  children: ReactNode;
}) {
  const [collapsed, setCollapsed] = useState(startsCollapsed);
  const [drawerOpen, setDrawerOpen] = useState(false);
  const sidebar = useRef<HTMLElement>(null);
  const opener = useRef<HTMLButtonElement>(null);
  useVisualViewport();

  function collapse(value: boolean): void {
    // The button that was pressed goes, so its counterpart takes the focus.
    flushSync(() => setCollapsed(value));
    (value ? opener.current : sidebar.current?.querySelector("button"))?.focus();
    setCookie(SIDEBAR_COOKIE, value ? "collapsed" : "open");
  }
  const closeDrawer = () => setDrawerOpen(false);

  return (
    <div className="isolate flex h-(--viewport-height,100dvh) overflow-hidden">
      <aside
        ref={sidebar}
        aria-label="Sidebar"
        inert={collapsed}
        className={clsx(
          "w-68 shrink-0 border-e duration-200 max-md:hidden",
          collapsed ? "invisible -ms-68 transition-[margin,visibility]" : "transition-[margin]",
        )}
      >
        <Sidebar onClose={() => collapse(true)} />
      </aside>
      <Dialog.Root open={drawerOpen} onOpenChange={setDrawerOpen}>
        <Dialog.Portal>
          <Dialog.Backdrop className="scrim" />
          <Dialog.Popup
            aria-label="Sidebar"
            className="fixed inset-y-0 start-0 w-76 max-w-[85vw] shadow-popup outline-none transition-transform duration-200 data-ending-style:-translate-x-full data-starting-style:-translate-x-full"
          >
            <Sidebar onClose={closeDrawer} onNavigate={closeDrawer} />
          </Dialog.Popup>
        </Dialog.Portal>
      </Dialog.Root>

      <div className="flex min-w-0 grow flex-col">
        <header className="flex h-13 shrink-0 items-center gap-1 px-2">
          <IconButton
            icon={PanelLeft}
            label="Open sidebar"
            className="md:hidden"
            onClick={() => setDrawerOpen(true)}
          />
          {collapsed && (
            <IconButton
              ref={opener}
              icon={PanelLeft}
              label="Open sidebar"
              className="max-md:hidden"
              onClick={() => collapse(false)}
            />
          )}
          <OpenChatTitle />
          <Link
            href="/"
            prefetch={false}
            aria-label="New chat"
            title="New chat"
            className={buttonClass({
              look: "ghost",
              size: "icon",
              className: clsx(!collapsed && "md:hidden"),
            })}
          >
            <SquarePen size={17} />
          </Link>
        </header>
        <main className="flex min-h-0 grow flex-col">{children}</main>
      </div>
      <Toasts />
    </div>
  );
}

function OpenChatTitle() {
  const openId = chatIdIn(usePathname());
  const title = useHistory().chats.find(({ id }) => id === openId)?.title;
  return (
    <p className="min-w-0 grow truncate px-2 font-medium text-sm max-md:text-center">
      <bdi>{title}</bdi>
    </p>
  );
}
