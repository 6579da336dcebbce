import type { KeyboardEvent } from "react";
import { useViewer } from "@/features/accounts/viewer-provider";
import { isComposing, isTouchScreen } from "@/ui/keyboard";

/** Tells whether a key press means Send, for this user on this keyboard. */
export function useSendKey(): (event: KeyboardEvent) => boolean {
  const { enterSends } = useViewer();
  return (event) => {
    if (event.key !== "Enter" || event.shiftKey || isComposing(event)) return false;
    // A touch keyboard has no Shift+Enter, so its Return makes the new line.
    return event.ctrlKey || event.metaKey || (enterSends && !isTouchScreen());
  };
}
