import type { MessageMetadata, Part } from "./message";

/** A chat with all of its branches, on its way in or out: imported, exported, forked or shared. */
export interface WholeChat {
  /** Where it first came from, as `source:id`. The same origin is never imported twice. */
  origin?: string;
  /** Without one, it is named after its first question. */
  title?: string;
  createdAt: Date;
  updatedAt: Date;
  pinned?: boolean;
  archived?: boolean;
  /** The end of the active branch. */
  leafId: string;
  /** Never empty. Every parent comes before its children, and siblings are in order, oldest first. */
  messages: WholeMessage[];
}

export interface WholeMessage extends Omit<MessageMetadata, "siblingIds" | "createdAt"> {
  /** Unique in its chat, valid by `id.ts`, and the same each time that the same source is read. */
  id: string;
  parentId: string | null;
  role: "user" | "assistant";
  parts: Part[];
  createdAt: Date;
}
