import { isToolUIPart } from "ai";
import type { Part } from "@/features/chats/message";

/** A table's content is CSV. A PDF's is its text, with a `[Page 1]` line ahead of each page. */
export const KINDS = ["markdown", "code", "html", "svg", "table", "text", "pdf"] as const;
export type Kind = (typeof KINDS)[number];

export type Author = "user" | "assistant";

export const MAX_TITLE_LENGTH = 200;

/** What a new document is made from. */
export interface Draft {
  title: string;
  kind: Kind;
  content: string;
  /** For code. */
  language?: string | null;
  /** For a table: the lines that stood above its header. */
  caption?: string | null;
}

/** A document as the API lists it. */
export interface DocumentSummary extends Omit<Draft, "content"> {
  id: string;
  version: number;
  updatedAt: string;
  chatId: string | null;
  agentId: string | null;
  /** The upload that it was read from. */
  fileId: string | null;
  /** False for one of someone else's agent. */
  isOwn: boolean;
}

export interface WholeDocument extends DocumentSummary {
  content: string;
}

export interface VersionSummary {
  version: number;
  author: Author;
  createdAt: string;
}

/** How a tool's result names a document: by title, which holds in a copy of the chat too. */
export interface Mention {
  title: string;
  kind: Kind;
  version: number;
}

/** The latest version of each document that these parts' tool calls wrote or read. `wholly` passes over
 * one that a replacement made on top of edits that the model had not read. */
export function versionsSeenIn(parts: Part[], { wholly = false } = {}): Map<string, number> {
  const seen = new Map<string, number>();
  for (const part of parts) {
    const { title, version, hasUnreadEdits } = Object(
      Object(isToolUIPart(part) && part.output).document,
    );
    if (Number.isInteger(version) && !(wholly && hasUnreadEdits))
      seen.set(title, Math.max(version, seen.get(title) ?? 0));
  }
  return seen;
}

export function documentPath(id: string, page?: number | null): string {
  return `/documents/${id}${page ? `?page=${page}` : ""}`;
}
