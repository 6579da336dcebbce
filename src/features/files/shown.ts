import "server-only";
import type { Message } from "@/features/chats/message";
import type { Shared } from "@/features/chats/sharing/shares";
import {
  type DocumentSummary,
  versionsSeenIn,
  type WholeDocument,
} from "@/features/documents/document";
import { readScope, requireDocument } from "@/features/documents/documents";
import { contentAt, readVersions } from "@/features/documents/versions";
import { fileIdsIn } from "./file";

// What one branch has of its chat's files and documents: all that a link shows, and that a copy takes along.

export interface Branch {
  chatId: string;
  userId: string;
  messages: Message[];
  /** Later versions are left out. */
  asOf?: Date;
}

export function branchOf({ chatId, userId, messages, sharedAt }: Shared): Branch {
  return { chatId, userId, messages, asOf: sharedAt };
}

/** Each at the last version that the branch saw, with the user's own edits to that. Never one that a later turn wrote. */
export async function documentsOf({
  chatId,
  userId,
  messages,
  asOf,
}: Branch): Promise<DocumentSummary[]> {
  const parts = messages.flatMap((message) => message.parts);
  const [seen, fileIds] = [versionsSeenIn(parts), fileIdsIn(parts)];
  if (seen.size + fileIds.length === 0) return [];

  const shown: DocumentSummary[] = [];
  for (const document of await readScope({ id: userId }, { chatId })) {
    if (!seen.has(document.title) && !fileIds.includes(document.fileId ?? "")) continue;
    const versions = (await readVersions(document)).filter(
      ({ createdAt }) => !asOf || new Date(createdAt) <= asOf,
    );
    const known = seen.get(document.title) ?? 0;
    const later = versions.findIndex(
      ({ version, author }, index) => index > 0 && version > known && author === "assistant",
    );
    const last = (later < 0 ? versions : versions.slice(0, later)).at(-1);
    if (last) shown.push({ ...document, version: last.version, updatedAt: last.createdAt });
  }
  return shown;
}

export async function withContent(
  { userId }: Branch,
  shown: DocumentSummary,
): Promise<WholeDocument> {
  return {
    ...shown,
    content: await contentAt(await requireDocument({ id: userId }, shown.id), shown.version),
  };
}
