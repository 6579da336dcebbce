import type { Part } from "@/features/chats/message";

export const MAX_FILE_BYTES = 25 * 2 ** 20;
export const FILE_TOO_LARGE = "A file may be at most 25 MB.";
export const MAX_FILES = 10;
export const TOO_MANY_FILES = `A message may have at most ${MAX_FILES} files.`;

export type FilePart = Extract<Part, { type: "file" }>;

export function filePath(id: string): string {
  return `/api/files/${id}`;
}

export function fileIdIn(url: string): string | undefined {
  return /^\/api\/files\/([\w-]{8,64})$/.exec(url)?.[1];
}

export function filePartsOf(parts: Part[]): FilePart[] {
  return parts.filter((part) => part.type === "file");
}

export function fileIdsIn(parts: Part[]): string[] {
  return [...new Set(filePartsOf(parts).flatMap(({ url }) => fileIdIn(url) ?? []))];
}

/** Every image is stored as one of these. */
export function isPicture(mediaType: string): boolean {
  return mediaType === "image/png" || mediaType === "image/jpeg";
}
