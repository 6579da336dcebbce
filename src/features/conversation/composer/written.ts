import type { Part } from "@/features/chats/message";
import type { FilePart } from "@/features/files/file";

/** A question as the user wrote it. */
export interface Written {
  text: string;
  files?: FilePart[];
}

export function partsOf({ text, files = [] }: Written): Part[] {
  return text.trim() ? [...files, { type: "text", text }] : files;
}
