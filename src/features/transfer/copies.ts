import "server-only";
import type { UserRef } from "@/features/accounts/tables";
import { startChatFrom } from "@/features/chats/store-whole";
import type { WholeDocument } from "@/features/documents/document";
import { addDocument } from "@/features/documents/documents";
import { copyFile } from "@/features/files/attach";
import { fileIdsIn } from "@/features/files/file";
import { type Branch, documentsOf, withContent } from "@/features/files/shown";
import { db } from "@/platform/database";

/** A new chat with one branch, and that branch's files and documents, without their earlier versions. */
export async function copyBranch(
  user: UserRef,
  title: string,
  branch: Branch,
): Promise<{ id: string }> {
  const documents: WholeDocument[] = [];
  for (const shown of await documentsOf(branch)) documents.push(await withContent(branch, shown));
  return db().transaction(async (tx) => {
    const chatId = await startChatFrom(tx, user, title, branch.messages);
    const holder = { userId: user.id, chatId };
    for (const id of fileIdsIn(branch.messages.flatMap(({ parts }) => parts)))
      await copyFile(tx, id, branch, holder);
    for (const document of documents) {
      const { version, updatedAt } = document;
      await addDocument(tx, holder, document, [
        { version, author: "user", undo: null, createdAt: new Date(updatedAt) },
      ]);
    }
    return { id: chatId };
  });
}
