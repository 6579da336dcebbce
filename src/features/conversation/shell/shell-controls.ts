import { createContext } from "react";
import { useProvided } from "@/ui/use-provided";

export interface ShellControls {
  isCollapsed: boolean;
  showsArchive: boolean;
  /** On a narrow screen, the drawer. */
  setSidebar(open: boolean): void;
  toggleSidebar(): void;
  showArchive(shown: boolean): void;
  /** Closes the drawer, before the page behind it changes. */
  leaveDrawer(): void;
  showOverlay(overlay: "palette" | "shortcuts" | undefined): void;
}

export const ShellContext = createContext<ShellControls | undefined>(undefined);

export function useShell(): ShellControls {
  return useProvided(ShellContext);
}
