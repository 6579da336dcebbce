import { useViewer } from "@/features/accounts/viewer-provider";
import { Dialog } from "@/ui/dialog";
import { Keys } from "@/ui/keys";
import { useShell } from "./shell-controls";
import { KEYS } from "./shortcuts";

export function ShortcutsDialog() {
  const { showOverlay } = useShell();
  const { enterSends } = useViewer();
  const shortcuts = Object.entries({
    "Search and commands": KEYS.palette,
    "New chat": KEYS.newChat,
    "Show or hide the sidebar": KEYS.sidebar,
    "Go to the message box": KEYS.composer,
    "Send, or queue during a reply": enterSends ? "Enter" : "Mod Enter",
    "New line": enterSends ? "Shift Enter" : "Enter",
    "Stop the reply, from the message box": "Esc",
    "Edit your last question, from an empty box": "↑",
    "This list": KEYS.shortcuts,
    "This list, while typing": KEYS.shortcutsWhileTyping,
  });
  return (
    <Dialog open title="Keyboard shortcuts" onClose={() => showOverlay(undefined)}>
      <dl className="divide-y text-sm">
        {shortcuts.map(([what, keys]) => (
          <div key={what} className="flex items-center justify-between gap-4 py-2.5">
            <dt>{what}</dt>
            <dd>
              <Keys of={keys} />
            </dd>
          </div>
        ))}
      </dl>
    </Dialog>
  );
}
