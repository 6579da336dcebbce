import "server-only";
import { and, asc, eq, sql } from "drizzle-orm";
import type { UserRef } from "@/features/accounts/tables";
import type { Part } from "@/features/chats/message";
import type { Chat } from "@/features/chats/tables";
import { freeTitle, heldBy, newDocumentId, visibleTo } from "@/features/documents/documents";
import { documents, documentVersions, type Holder } from "@/features/documents/tables";
import { db, type Transaction } from "@/platform/database";
import { refuse } from "@/platform/errors";
import { fileIdIn, fileIdsIn } from "./file";
import { files } from "./tables";

type Sent = Extract<Part, { type: "text" }> | { type: "file"; url: string };

function copiesOf(reader: Pick<Transaction, "select">, user: UserRef, id: string) {
  const { key, userId, chatId, agentId, filename, mediaType } = files;
  return reader
    .select({ key, userId, chatId, agentId, filename, mediaType })
    .from(files)
    .where(and(eq(files.id, id), eq(userId, user.id), visibleTo(user, files)));
}

/** The parts as they are stored. A file must be the user's own, and its name and type are never the client's. */
export async function describeFiles(user: UserRef, parts: Sent[]): Promise<Part[]> {
  const described: Part[] = [];
  for (const [place, part] of parts.entries()) {
    const [file] = part.type === "file" ? await copiesOf(db(), user, fileIdIn(part.url) ?? "") : [];
    if (part.type === "text") described.push(part);
    else if (file) described.push({ ...part, mediaType: file.mediaType, filename: file.filename });
    else
      throw refuse("not_found", "There is no such file. Remove it, and attach it again.", {
        pointer: `/message/parts/${place}/url`,
      });
  }
  return described;
}

/** Gives the chat those of these parts' files that it does not have yet. */
export async function attachFiles(tx: Transaction, chat: Chat, parts: Part[]): Promise<void> {
  for (const id of fileIdsIn(parts)) {
    const copies = await copiesOf(tx, { id: chat.userId }, id);
    if (copies[0] && !copies.some(({ chatId }) => chatId === chat.id))
      await bring(tx, id, copies[0], { userId: chat.userId, chatId: chat.id });
  }
}

/** An unsent file is moved. One that is in use elsewhere is copied, with its documents as they now are. */
async function bring(
  tx: Transaction,
  id: string,
  from: Holder & { key: number },
  to: Required<Pick<Holder, "userId" | "chatId">>,
): Promise<void> {
  const isUnsent = !from.chatId && !from.agentId;
  if (isUnsent) await tx.update(files).set(to).where(eq(files.key, from.key));
  else await copyFile(tx, id, from, to);

  const read = await tx
    .select({ id: documents.id, title: documents.title })
    .from(documents)
    .where(and(heldBy(from, documents), eq(documents.fileId, id)))
    .orderBy(asc(documents.createdAt));
  for (const document of read) {
    const title = await freeTitle(tx, to, document.title);
    if (isUnsent) {
      await tx
        .update(documents)
        .set({ ...to, title })
        .where(eq(documents.id, document.id));
      continue;
    }
    const documentId = newDocumentId();
    await tx.execute(sql`
      insert into documents (id, user_id, chat_id, file_id, title, kind, language, caption, content, created_at)
      select ${documentId}, user_id, ${to.chatId}, file_id, ${title}, kind, language, caption, content, clock_timestamp()
      from documents where id = ${document.id}`);
    await tx.insert(documentVersions).values({ documentId, version: 1, author: "user" });
  }
}

/** Inside Postgres, so that the bytes do not pass through here. */
export async function copyFile(
  tx: Transaction,
  id: string,
  from: Holder,
  to: Holder,
): Promise<void> {
  await tx.execute(sql`
    insert into files (id, user_id, chat_id, filename, media_type, bytes)
    select id, ${to.userId}, ${to.chatId}, filename, media_type, bytes
    from files where ${heldBy(from, files)} and id = ${id} limit 1`);
}
