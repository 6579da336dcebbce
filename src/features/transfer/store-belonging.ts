import "server-only";
import { createHash } from "node:crypto";
import { and, eq, inArray } from "drizzle-orm";
import type { UserRef } from "@/features/accounts/tables";
import { addAgent } from "@/features/agents/agents";
import { problemWithSchema } from "@/features/agents/output-schema";
import { agents } from "@/features/agents/tables";
import { lockChatFrom } from "@/features/chats/store-whole";
import { addDocument, heldBy } from "@/features/documents/documents";
import { documents, type Holder } from "@/features/documents/tables";
import { isPicture, MAX_FILE_BYTES } from "@/features/files/file";
import { isPrepared } from "@/features/files/images";
import { asFilename } from "@/features/files/receive";
import { files } from "@/features/files/tables";
import { tasks } from "@/features/tasks/tables";
import { TOO_MANY_TASKS } from "@/features/tasks/task";
import { hasRoomForTask } from "@/features/tasks/tasks";
import type { Transaction } from "@/platform/database";
import { refuse } from "@/platform/errors";
import { oneLine } from "@/platform/text";
import type { Belonging } from "./belonging";

/** The same for each import by this user, and nobody else's. */
function idFor(user: UserRef, original: string): string {
  return createHash("sha256").update(`${user.id} ${original}`).digest("base64url").slice(0, 16);
}

/** The original, if it is this user's, or their copy of it. */
async function findOwn(
  tx: Transaction,
  table: typeof agents | typeof tasks,
  user: UserRef,
  original: string,
): Promise<string | undefined> {
  const isEither = inArray(table.id, [original, idFor(user, original)]);
  const [row] = await tx
    .select({ id: table.id })
    .from(table)
    .where(and(eq(table.userId, user.id), isEither));
  return row?.id;
}

/** What the user already has is left as it is. Throws if it cannot be stored. */
export async function storeBelonging(
  tx: Transaction,
  user: UserRef,
  item: Belonging,
): Promise<void> {
  const userId = user.id;
  if (item.format === "parley-agent") {
    const { format: _, version: __, id = JSON.stringify(item), ...design } = item;
    if (await findOwn(tx, agents, user, id)) return;
    const problem = design.outputSchema && (await problemWithSchema(design.outputSchema));
    if (problem) throw refuse("invalid_request", problem);
    await addAgent(user, { design, shared: false }, idFor(user, id), tx);
    return;
  }
  if (item.format === "parley-task") {
    const { id, title, dueAt, done } = item;
    const isPast = dueAt !== null && dueAt < new Date();
    if (await findOwn(tx, tasks, user, id)) return;
    if (!done && !(await hasRoomForTask(user, tx))) throw refuse("too_large", TOO_MANY_TASKS);
    await tx
      .insert(tasks)
      .values({ id: idFor(user, id), userId, title, dueAt, done, mailed: isPast, shown: isPast });
    return;
  }

  const holder: Holder = item.agent
    ? { userId, agentId: await findOwn(tx, agents, user, item.agent) }
    : { userId, chatId: (await lockChatFrom(tx, user, item.chat))?.id };
  if (!holder.chatId && !holder.agentId) throw new Error("Its chat or agent was not imported.");

  if (item.format === "parley-document") {
    const isHere = and(heldBy(holder, documents), eq(documents.title, oneLine(item.title)));
    if ((await tx.$count(documents, isHere)) === 0)
      await addDocument(tx, holder, item, item.versions);
    return;
  }
  const { id, mediaType } = item;
  if ((await tx.$count(files, and(heldBy(holder, files), eq(files.id, id)))) > 0) return;
  const bytes = Buffer.from(item.base64, "base64");
  if (
    bytes.length > MAX_FILE_BYTES ||
    (isPicture(mediaType) && !(await isPrepared(bytes, mediaType)))
  )
    throw new Error("This is not a file that Parley exported.");
  await tx
    .insert(files)
    .values({ ...holder, id, mediaType, bytes, filename: asFilename(item.filename) });
}
