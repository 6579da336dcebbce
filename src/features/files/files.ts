import "server-only";
import { and, asc, desc, eq, inArray, isNull, lt, notExists, type SQL, sql } from "drizzle-orm";
import type { UserRef } from "@/features/accounts/tables";
import { heldBy, removeDocument, visibleTo } from "@/features/documents/documents";
import { documents, type Holder } from "@/features/documents/tables";
import { db } from "@/platform/database";
import { download } from "@/platform/download";
import { notFound } from "@/platform/errors";
import { oneLine } from "@/platform/text";
import { filePath, isPicture } from "./file";
import type { Uploaded } from "./receive";
import { files, type StoredFile } from "./tables";

/** Long enough for a draft that is left over a holiday. */
const KEPT_UNSENT = sql`interval '14 days'`;

async function requireWhere(where: SQL | undefined, order = asc(files.key)): Promise<StoredFile> {
  const { id, filename, mediaType, bytes } = files;
  const [file] = await db()
    .select({ id, filename, mediaType, bytes })
    .from(files)
    .where(where)
    .orderBy(order)
    .limit(1);
  if (!file) throw notFound("file");
  return file;
}

/** The user's own copy comes first: an import can give any file any id. */
export function requireFile(user: UserRef, id: string): Promise<StoredFile> {
  return requireWhere(
    and(eq(files.id, oneLine(id)), visibleTo(user, files)),
    desc(eq(files.userId, user.id)),
  );
}

export function requireHeldFile(holder: Holder, id: string): Promise<StoredFile> {
  return requireWhere(and(eq(files.id, id), heldBy(holder, files)));
}

export async function readHeldFiles(holder: Holder): Promise<Uploaded[]> {
  const rows = await db()
    .select({ id: files.id, filename: files.filename, mediaType: files.mediaType })
    .from(files)
    .where(heldBy(holder, files))
    .orderBy(asc(files.key));
  return rows.map((row) => ({ ...row, url: filePath(row.id) }));
}

/** Only an image that Parley has encoded itself is shown. No other file has a type that a browser would run. */
export function fileResponse({ bytes, filename, mediaType }: StoredFile): Response {
  const isHarmless =
    isPicture(mediaType) || /^application\/(pdf|vnd\.openxml[\w.-]+)$/.test(mediaType);
  const type = isHarmless ? mediaType : mediaType === "text/csv" ? mediaType : "text/plain";
  return download(
    new Uint8Array(bytes),
    filename,
    type,
    isPicture(mediaType) ? "inline" : "attachment",
  );
}

/** Files with the text that was read from them. Without an id, all that the holder has. */
export function removeHeld(holder: Holder, id?: string): Promise<boolean> {
  return db().transaction(async (tx) => {
    const only = id === undefined ? undefined : oneLine(id);
    await tx
      .delete(documents)
      .where(
        and(heldBy(holder, documents), only === undefined ? undefined : eq(documents.fileId, only)),
      );
    const { count } = await tx
      .delete(files)
      .where(and(heldBy(holder, files), only === undefined ? undefined : eq(files.id, only)));
    return count > 0;
  });
}

/** A file goes with the last document that was read from it. */
export async function removeDocumentAndFile(user: UserRef, id: string): Promise<void> {
  const { fileId, ...place } = await removeDocument(user, id);
  if (!fileId) return;
  const holder = { userId: user.id, ...place };
  const others = db()
    .select({ id: documents.id })
    .from(documents)
    .where(and(heldBy(holder, documents), eq(documents.fileId, fileId)));
  await db()
    .delete(files)
    .where(and(heldBy(holder, files), eq(files.id, fileId), notExists(others)));
}

export function sweepUnsentFiles(): Promise<void> {
  return db().transaction(async (tx) => {
    const swept = await tx
      .delete(files)
      .where(
        and(
          isNull(files.chatId),
          isNull(files.agentId),
          lt(files.createdAt, sql`now() - ${KEPT_UNSENT}`),
        ),
      )
      .returning({ id: files.id });
    if (swept.length === 0) return;
    const ids = swept.map(({ id }) => id);
    await tx
      .delete(documents)
      .where(
        and(isNull(documents.chatId), isNull(documents.agentId), inArray(documents.fileId, ids)),
      );
  });
}
