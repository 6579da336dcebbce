import type { WholeChat } from "@/features/chats/whole-chat";
import type { Fields } from "./fields";

/** What became of one conversation. */
export type Outcome =
  { chat: WholeChat } | { outcome: "skipped" | "failed"; title?: string; reason: string };

/** A product whose exports can be imported. */
export interface Source {
  recognises(value: Fields): boolean;
  read(value: Fields): Outcome;
}

export function leftOut(outcome: "skipped" | "failed", reason: string, title?: string): Outcome {
  return { outcome, reason, ...(title && { title }) };
}
