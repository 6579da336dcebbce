import {
  Archive,
  ArrowLeft,
  Bot,
  Files,
  ListTodo,
  PanelLeft,
  Search,
  SquarePen,
  UserPlus,
} from "lucide-react";
import Link from "next/link";
import { AccountMenu } from "@/features/accounts/account-menu";
import { useWaitingCount } from "@/features/accounts/use-waiting-count";
import { ArchiveList, HistoryList } from "@/features/chats/sidebar/history-list";
import { IconButton } from "@/ui/button";
import { Keys } from "@/ui/keys";
import { Logo } from "@/ui/logo";
import { useShell } from "./shell-controls";

const ROW =
  "group mx-2 flex h-9 shrink-0 items-center gap-2.5 rounded-lg px-2.5 text-start text-sm hover:bg-hover pointer-coarse:h-11";
const BADGE = "rounded-full bg-accent px-2 font-medium text-on-accent text-xs leading-5";

export function Sidebar({ dueTasks }: { dueTasks: number }) {
  const { showsArchive, setSidebar, showArchive, showOverlay, leaveDrawer } = useShell();
  const waiting = useWaitingCount();
  const List = showsArchive ? ArchiveList : HistoryList;
  return (
    <div className="flex h-full flex-col bg-sidebar">
      <div className="flex h-13 shrink-0 items-center gap-2 ps-4 pe-2">
        <Logo className="size-6" />
        <span className="grow font-semibold tracking-tight">Parley</span>
        <IconButton
          icon={PanelLeft}
          label="Close sidebar"
          data-sidebar-toggle
          onClick={() => setSidebar(false)}
        />
      </div>
      <Link
        href="/"
        prefetch={false}
        className={ROW}
        onClick={() => {
          showArchive(false);
          leaveDrawer();
        }}
      >
        <SquarePen size={16} />
        New chat
      </Link>
      <button type="button" className={ROW} onClick={() => showOverlay("palette")}>
        <Search size={16} />
        <span className="grow">Search</span>
        <span aria-hidden className="on-demand pointer-coarse:hidden">
          <Keys of="Mod K" />
        </span>
      </button>
      <Link href="/agents" prefetch={false} className={ROW} onClick={leaveDrawer}>
        <Bot size={16} />
        Agents
      </Link>
      <Link href="/documents" prefetch={false} className={ROW} onClick={leaveDrawer}>
        <Files size={16} />
        Documents
      </Link>
      <Link href="/tasks" prefetch={false} className={ROW} onClick={leaveDrawer}>
        <ListTodo size={16} />
        <span className="grow">Tasks</span>
        {dueTasks > 0 && <span className={BADGE}>{dueTasks} due</span>}
      </Link>
      {waiting > 0 && (
        <Link href="/admin/people" prefetch={false} className={ROW} onClick={leaveDrawer}>
          <UserPlus size={16} />
          <span className="grow">Newcomers</span>
          <span className={BADGE}>{waiting} waiting</span>
        </Link>
      )}
      <button type="button" className={ROW} onClick={() => showArchive(!showsArchive)}>
        {showsArchive ? <ArrowLeft size={16} /> : <Archive size={16} />}
        {showsArchive ? "Back from the archive" : "Archived chats"}
      </button>
      <List onNavigate={leaveDrawer} />
      <div className="border-t p-2">
        <AccountMenu onNavigate={leaveDrawer} onShowShortcuts={() => showOverlay("shortcuts")} />
      </div>
    </div>
  );
}
