"use client";

import { clsx } from "clsx";
import dynamic from "next/dynamic";
import { type ReactNode, useMemo, useState } from "react";
import { flushSync } from "react-dom";
import { useOtherQueues } from "@/features/conversation/composer/use-other-queues";
import { useDueTasks } from "@/features/tasks/use-due-tasks";
import { SIDEBAR_COOKIE, setCookie } from "@/ui/cookies";
import { usePopups } from "@/ui/popups";
import { Toasts } from "@/ui/toast";
import { useBackToClose } from "@/ui/use-back-to-close";
import { useVisualViewport } from "@/ui/use-visual-viewport";
import { Palette } from "./palette";
import { ShellContext, type ShellControls } from "./shell-controls";
import { useShortcuts } from "./shortcuts";
import { Sidebar } from "./sidebar";

const ShortcutsDialog = dynamic(async () => (await import("./shortcuts-dialog")).ShortcutsDialog);

const isWide = () => matchMedia("(min-width: 48rem)").matches;

/** The sidebar beside the page on a wide screen, and in a drawer over it on a narrow one. */
export function Shell({
  startsCollapsed,
  children,
}: {
  startsCollapsed: boolean;
  children: ReactNode;
}) {
  const [isCollapsed, setCollapsed] = useState(startsCollapsed);
  const [drawerOpen, setDrawerOpen] = useState(false);
  const [showsArchive, setShowsArchive] = useState(false);
  const [overlay, setOverlay] = useState<"palette" | "shortcuts">();

  const controls = useMemo<ShellControls>(() => {
    function setSidebar(open: boolean): void {
      if (!isWide()) {
        setDrawerOpen(open);
        return;
      }
      const hadFocus = document.activeElement?.matches("[data-sidebar-toggle], aside *");
      flushSync(() => setCollapsed(!open));
      setCookie(SIDEBAR_COOKIE, open ? "open" : "collapsed");
      // The button that was pressed has gone, so its counterpart takes the focus.
      if (hadFocus)
        document
          .querySelector<HTMLElement>(`${open ? "aside" : "main"} [data-sidebar-toggle]`)
          ?.focus();
    }
    return {
      isCollapsed,
      showsArchive,
      setSidebar,
      toggleSidebar: () => setSidebar(isWide() ? isCollapsed : !drawerOpen),
      showArchive: setShowsArchive,
      leaveDrawer: () => setDrawerOpen(false),
      showOverlay(shown) {
        if (shown) setDrawerOpen(false);
        setOverlay(shown);
      },
    };
  }, [isCollapsed, showsArchive, drawerOpen]);

  const Dialog = usePopups(drawerOpen)?.Dialog;
  useBackToClose(drawerOpen, controls.leaveDrawer);
  useVisualViewport();
  useOtherQueues();
  const dueTasks = useDueTasks();
  useShortcuts(controls);

  return (
    <ShellContext value={controls}>
      <div className="isolate flex h-(--viewport-height,100dvh) overflow-hidden print:block print:h-auto print:overflow-visible">
        <aside
          aria-label="Sidebar"
          inert={isCollapsed}
          className={clsx(
            "isolate w-68 shrink-0 border-e duration-200 max-md:hidden print:hidden",
            isCollapsed ? "invisible -ms-68 transition-[margin,visibility]" : "transition-[margin]",
          )}
        >
          <Sidebar dueTasks={dueTasks} />
        </aside>
        {Dialog && (
          <Dialog.Root open={drawerOpen} onOpenChange={setDrawerOpen}>
            <Dialog.Portal>
              <Dialog.Backdrop className="scrim" />
              <Dialog.Popup
                aria-label="Sidebar"
                className="fixed inset-y-0 start-0 w-76 max-w-[85vw] shadow-popup outline-none transition-transform duration-200 data-ending-style:-translate-x-full data-starting-style:-translate-x-full"
              >
                <Sidebar dueTasks={dueTasks} />
              </Dialog.Popup>
            </Dialog.Portal>
          </Dialog.Root>
        )}
        <main className="flex min-w-0 grow flex-col print:block">{children}</main>
        {overlay === "palette" && <Palette />}
        {overlay === "shortcuts" && <ShortcutsDialog />}
        <Toasts />
      </div>
    </ShellContext>
  );
}
