import type { Excerpt } from "@/features/files/material";
import { clean } from "@/platform/text";

const PREVIEW_LENGTH = 600;

export interface Room {
  /** For one document. */
  maxLength: number;
  /** The model has the tools to read the rest. */
  canRead: boolean;
}

export function fitsWhole({ isWhole, head }: Excerpt, { maxLength }: Room): boolean {
  return isWhole && head.length <= maxLength;
}

/** A small document whole, and of a large one its start and how to reach the rest. */
export function tellDocument(excerpt: Excerpt, room: Room): string {
  const { title, kind, head } = excerpt;
  const isWhole = fitsWhole(excerpt, room);
  const shown = isWhole
    ? head
    : head.slice(0, Math.min(room.maxLength, room.canRead ? PREVIEW_LENGTH : head.length));
  const text = clean(shown).replace(/<(?=\/file>)/g, "<\\");
  const tools = kind === "table" ? "queryTable" : "searchDocuments and readDocument";
  const rest = room.canRead
    ? `Use ${tools} for the rest.`
    : "You cannot read the rest; say so if it matters.";
  const notes = [
    !isWhole && `That is only its start. ${rest}`,
    kind === "pdf" && "Cite it with the page.",
  ].filter(Boolean);
  return `<file title=${JSON.stringify(title)}>\n${text}\n</file>${notes.length > 0 ? `\n[${notes.join(" ")}]` : ""}`;
}

/** An agent's files, sharing the room between them. */
export function tellKnowledge(knowledge: Excerpt[], { maxLength, canRead }: Room): string {
  if (knowledge.length === 0) return "";
  const room = { maxLength: Math.floor(maxLength / knowledge.length), canRead };
  return `\n\nYou have these files, shown as they now are:\n${knowledge.map((each) => tellDocument(each, room)).join("\n")}`;
}
