import "server-only";
import { and, asc, eq, inArray, or, sql } from "drizzle-orm";
import type { UserRef } from "@/features/accounts/tables";
import type { Message } from "@/features/chats/message";
import type { Draft } from "@/features/documents/document";
import { visibleTo } from "@/features/documents/documents";
import { documents } from "@/features/documents/tables";
import { db } from "@/platform/database";
import { fileIdIn, fileIdsIn, filePartsOf, filePath, isPicture } from "./file";
import { files } from "./tables";

/** No prompt takes more of one document. */
const MAX_LENGTH = 60_000;
/** Providers limit a request's images and its size. */
const MAX_IMAGES = 20;
const MAX_IMAGE_BYTES = 14 * 2 ** 20;

export interface Excerpt extends Pick<Draft, "title" | "kind"> {
  /** The start of the document as it now is. */
  head: string;
  isWhole: boolean;
}

/** What a prompt can be given of a branch's files, by their addresses, and of its agent's. */
export interface Material {
  images: Map<string, string>;
  texts: Map<string, Excerpt[]>;
  knowledge: Excerpt[];
}

export async function readMaterial(
  user: UserRef,
  { chatId, agentId }: { chatId: string; agentId: string | undefined },
  branch: Message[],
): Promise<Material> {
  const parts = branch.flatMap((message) => message.parts);
  const ids = fileIdsIn(parts);
  if (ids.length === 0 && !agentId) return { images: new Map(), texts: new Map(), knowledge: [] };

  const rows = await db()
    .select({
      chatId: documents.chatId,
      fileId: documents.fileId,
      title: documents.title,
      kind: documents.kind,
      head: sql<string>`left(${documents.content}, ${MAX_LENGTH})`,
      isWhole: sql<boolean>`octet_length(${documents.content}) = octet_length(left(${documents.content}, ${MAX_LENGTH}))`,
    })
    .from(documents)
    .where(
      and(
        or(
          and(eq(documents.chatId, chatId), inArray(documents.fileId, ids)),
          eq(documents.agentId, agentId ?? ""),
        ),
        visibleTo(user, documents),
      ),
    )
    .orderBy(asc(documents.createdAt), asc(documents.title));
  const pictures = filePartsOf(parts).flatMap(
    ({ url, mediaType }) => (isPicture(mediaType) && fileIdIn(url)) || [],
  );
  return {
    images: await readImages(chatId, [...new Set(pictures.reverse())].slice(0, MAX_IMAGES)),
    texts: Map.groupBy(
      rows.filter((row) => row.chatId),
      ({ fileId }) => filePath(fileId ?? ""),
    ),
    knowledge: rows.filter((row) => !row.chatId),
  };
}

/** As many as fit, in the order given, each as a `data:` address. */
async function readImages(chatId: string, ids: string[]): Promise<Map<string, string>> {
  const images = new Map<string, string>();
  let room = MAX_IMAGE_BYTES;
  for (const id of ids) {
    const [file] = await db()
      .select({ mediaType: files.mediaType, bytes: files.bytes })
      .from(files)
      .where(and(eq(files.chatId, chatId), eq(files.id, id)));
    if (!file || !isPicture(file.mediaType)) continue;
    room -= file.bytes.length;
    if (room < 0) break;
    images.set(filePath(id), `data:${file.mediaType};base64,${file.bytes.toString("base64")}`);
  }
  return images;
}
