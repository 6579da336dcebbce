import {
  Archive,
  Bot,
  ChartColumn,
  Files,
  Import,
  Keyboard,
  ListTodo,
  type LucideIcon,
  PanelLeft,
  Pin,
  Settings,
  Shield,
  SquarePen,
  Trash2,
} from "lucide-react";
import { usePathname, useRouter } from "next/navigation";
import { useViewer } from "@/features/accounts/viewer-provider";
import { chatIdIn } from "@/features/chats/chat-path";
import { useHistory } from "@/features/chats/history-provider";
import { applyTheme } from "@/ui/theme";
import { THEMES } from "@/ui/use-theme";
import { ADMIN_PAGES } from "./admin-pages";
import { useShell } from "./shell-controls";
import { KEYS } from "./shortcuts";

export interface Command {
  label: string;
  icon: LucideIcon;
  keys?: string;
  /** It never comes ahead of a search's hits, where Enter could run it by mistake. */
  changesChat?: boolean;
  run(): void;
}

/** What the palette can do besides finding chats. */
export function useCommands(): Command[] {
  const router = useRouter();
  const { isAdmin } = useViewer();
  const shell = useShell();
  const { chats, pin, archive, remove } = useHistory();
  const openId = chatIdIn(usePathname());
  const open = chats.find(({ id }) => id === openId);

  const onOpenChat: Command[] = open
    ? [
        {
          label: open.pinned ? "Unpin this chat" : "Pin this chat",
          icon: Pin,
          run: () => pin([open.id], !open.pinned),
        },
        { label: "Archive this chat", icon: Archive, run: () => archive([open.id], true) },
        { label: "Delete this chat", icon: Trash2, run: () => remove([open.id]) },
      ]
    : [];
  return [
    { label: "New chat", icon: SquarePen, keys: KEYS.newChat, run: () => router.push("/") },
    { label: "Agents", icon: Bot, run: () => router.push("/agents") },
    { label: "Documents", icon: Files, run: () => router.push("/documents") },
    { label: "Tasks", icon: ListTodo, run: () => router.push("/tasks") },
    { label: "Usage", icon: ChartColumn, run: () => router.push("/usage") },
    { label: "Settings", icon: Settings, run: () => router.push("/settings") },
    { label: "Import or export chats", icon: Import, run: () => router.push("/settings#data") },
    ...(isAdmin ? ADMIN_PAGES : []).map(({ path, purpose }) => ({
      label: `Admin: ${purpose}`,
      icon: Shield,
      run: () => router.push(path),
    })),
    ...onOpenChat.map((command) => ({ ...command, changesChat: true })),
    {
      label: "Show archived chats",
      icon: Archive,
      run() {
        shell.showArchive(true);
        shell.setSidebar(true);
      },
    },
    {
      label: "Show or hide the sidebar",
      icon: PanelLeft,
      keys: KEYS.sidebar,
      run: shell.toggleSidebar,
    },
    ...THEMES.map(({ value, label, icon }) => ({
      label: `${label} theme`,
      icon,
      run: () => applyTheme(value),
    })),
    {
      label: "Keyboard shortcuts",
      icon: Keyboard,
      keys: KEYS.shortcuts,
      run: () => shell.showOverlay("shortcuts"),
    },
  ];
}
