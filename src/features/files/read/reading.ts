import type { Draft } from "@/features/documents/document";

/** What an upload turned out to be, and the text in it. */
export interface Reading {
  mediaType: string;
  documents: Draft[];
}
