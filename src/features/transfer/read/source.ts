import type { WholeChat } from "@/features/chats/whole-chat";
import type { Belonging } from "@/features/transfer/belonging";
import type { Fields } from "./fields";

/** What became of one entry: a conversation, or in Parley's own exports something else of the user's. */
export type Outcome =
  | { chat: WholeChat }
  | { belonging: Belonging }
  | { outcome: "skipped" | "failed"; title?: string; reason: string };

/** A product whose exports can be imported. */
export interface Source {
  recognises(value: Fields): boolean;
  read(value: Fields): Outcome;
}

export function leftOut(outcome: "skipped" | "failed", reason: string, title?: string): Outcome {
  return { outcome, reason, ...(title && { title }) };
}
