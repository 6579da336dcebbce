import { useState } from "react";
import type { Part } from "@/features/chats/message";

function lastLength(parts: Part[]): number {
  const last = parts.at(-1);
  return last && "text" in last ? last.text.length : 0;
}

/** A resumed stream replays a reply from its start. What was shown stays until the replay has caught up. */
export function useNeverShrinking(parts: Part[], running: boolean): Part[] {
  const [shown, setShown] = useState(parts);
  const isBehind =
    parts.length < shown.length ||
    (parts.length === shown.length && lastLength(parts) < lastLength(shown));
  if (running && isBehind) return shown;
  if (parts !== shown) setShown(parts);
  return parts;
}
