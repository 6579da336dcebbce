import { PanelLeft, SquarePen } from "lucide-react";
import Link from "next/link";
import { AccountMenu } from "@/features/accounts/account-menu";
import { HistoryList } from "@/features/chats/sidebar/history-list";
import { IconButton } from "@/ui/button";
import { Logo } from "@/ui/logo";

export function Sidebar({ onClose, onNavigate }: { onClose(): void; onNavigate?(): void }) {
  return (
    <div className="flex h-full flex-col bg-sidebar">
      <div className="flex h-13 shrink-0 items-center gap-2 ps-4 pe-2">
        <Logo className="size-6" />
        <span className="grow font-semibold tracking-tight">Parley</span>
        <IconButton icon={PanelLeft} label="Close sidebar" onClick={onClose} />
      </div>
      <Link
        href="/"
        prefetch={false}
        onClick={onNavigate}
        className="mx-2 flex h-9 shrink-0 items-center gap-2.5 rounded-lg px-2.5 font-medium text-sm hover:bg-hover pointer-coarse:h-11"
      >
        <SquarePen size={16} />
        New chat
      </Link>
      <HistoryList onNavigate={onNavigate} />
      <div className="border-t p-2">
        <AccountMenu />
      </div>
    </div>
  );
}
