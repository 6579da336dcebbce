import "server-only";
import { and, eq, inArray, isNotNull, lt, type SQL, sql } from "drizzle-orm";
import type { UserRef } from "@/features/accounts/tables";
import { removeUser } from "@/features/accounts/users";
import { db } from "@/platform/database";
import { notFound } from "@/platform/errors";
import { sendSignal } from "@/platform/signals";
import { ownChats, ownedChat, REPLY_REVOKED } from "./chats";
import { chats } from "./tables";

/** Well beyond the time for which the page offers Undo. */
const KEPT_IN_TRASH = sql`interval '1 minute'`;
/** So that no one statement runs for long. */
const CHATS_AT_ONCE = 100;

export async function removeChat(user: UserRef, id: string): Promise<void> {
  const { count } = await db().delete(chats).where(ownedChat(user, id));
  if (count === 0) throw notFound("chat");
  await sendSignal(REPLY_REVOKED);
}

export function removeAllChats(user: UserRef): Promise<void> {
  return removeWhere(eq(chats.userId, user.id));
}

/** The chats go first, because they can be too many for one statement and may have replies to end. */
export async function removeAccount(user: UserRef): Promise<void> {
  await removeAllChats(user);
  await removeUser(user);
}

export async function moveToTrash(user: UserRef, ids: string[]): Promise<void> {
  await db()
    .update(chats)
    .set({ trashedAt: sql`now()` })
    .where(and(ownChats(user), inArray(chats.id, ids)));
}

export async function restoreFromTrash(user: UserRef, ids: string[]): Promise<void> {
  const { count } = await db()
    .update(chats)
    .set({ trashedAt: null })
    .where(and(eq(chats.userId, user.id), inArray(chats.id, ids), isNotNull(chats.trashedAt)));
  if (count === 0) throw notFound("deleted chat", "/ids");
}

export function emptyTrash(): Promise<void> {
  return removeWhere(lt(chats.trashedAt, sql`now() - ${KEPT_IN_TRASH}`));
}

async function removeWhere(where: SQL): Promise<void> {
  const some = db().select({ id: chats.id }).from(chats).where(where).limit(CHATS_AT_ONCE);
  while ((await db().delete(chats).where(inArray(chats.id, some))).count > 0)
    await sendSignal(REPLY_REVOKED);
}
