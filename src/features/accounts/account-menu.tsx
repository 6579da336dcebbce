"use client";

import {
  ChartColumn,
  ChevronsUpDown,
  Keyboard,
  Link2,
  LogOut,
  Settings,
  Shield,
} from "lucide-react";
import { useRouter } from "next/navigation";
import { Menu, MenuChoice, MenuItem, MenuSeparator } from "@/ui/menu";
import { applyTheme } from "@/ui/theme";
import { toastFailure } from "@/ui/toast";
import { THEMES, useTheme } from "@/ui/use-theme";
import { goToGithub, signOut } from "./session-client";
import { useViewer } from "./viewer-provider";

export function AccountMenu({
  onNavigate,
  onShowShortcuts,
}: {
  onNavigate(): void;
  onShowShortcuts(): void;
}) {
  const router = useRouter();
  const theme = useTheme();
  const go = (path: string) => {
    onNavigate();
    router.push(path);
  };
  const viewer = useViewer();
  const name = viewer.name ?? "Owner";
  const trigger = (
    <button
      type="button"
      aria-label={`Account: ${name}`}
      className="flex w-full items-center gap-2.5 rounded-xl p-2 text-start hover:bg-hover data-popup-open:bg-hover"
    >
      {/* An initial, not GitHub's picture: loading that would tell GitHub about every visit. */}
      <span className="grid size-8 shrink-0 place-items-center rounded-full bg-accent font-semibold text-on-accent text-sm uppercase">
        {[...name][0]}
      </span>
      <span className="min-w-0 grow">
        <span className="block truncate font-medium text-sm">{name}</span>
        <span className="block truncate text-muted text-xs">
          {viewer.githubLogin ? `@${viewer.githubLogin}` : "Signed in by link"}
        </span>
      </span>
      <ChevronsUpDown size={15} className="text-muted" />
    </button>
  );
  return (
    <Menu trigger={trigger} side="top">
      <MenuChoice label="Theme" value={theme} options={THEMES} onChange={applyTheme} />
      <MenuSeparator />
      <MenuItem icon={Settings} onClick={() => go("/settings")}>
        Settings
      </MenuItem>
      <MenuItem icon={ChartColumn} onClick={() => go("/usage")}>
        Usage
      </MenuItem>
      {viewer.isAdmin && (
        <MenuItem icon={Shield} onClick={() => go("/admin")}>
          Admin
        </MenuItem>
      )}
      <MenuItem icon={Keyboard} onClick={onShowShortcuts}>
        Keyboard shortcuts
      </MenuItem>
      {viewer.canLinkGithub && (
        <MenuItem
          icon={Link2}
          onClick={() =>
            goToGithub(location.pathname).catch((error) =>
              toastFailure("GitHub was not linked", error),
            )
          }
        >
          Link GitHub account
        </MenuItem>
      )}
      <MenuItem
        icon={LogOut}
        onClick={() => signOut().catch((error) => toastFailure("You are still signed in", error))}
      >
        Sign out
      </MenuItem>
    </Menu>
  );
}
