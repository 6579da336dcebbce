import "server-only";
import { and, eq, type SQL } from "drizzle-orm";
import type { User } from "@/features/accounts/tables";
import { db, type Transaction } from "@/platform/database";
import { notFound } from "@/platform/errors";
import { sendSignal } from "@/platform/signals";
import { type Chat, chats } from "./tables";

/** Signalled when a chat's running reply may have lost the right to go on. */
export const REPLY_REVOKED = "reply-revoked";

export function ownedChat(user: Pick<User, "id">, id: string): SQL | undefined {
  return and(eq(chats.id, id), eq(chats.userId, user.id));
}

export async function findChat(user: User, id: string): Promise<Chat | undefined> {
  const [chat] = await db().select().from(chats).where(ownedChat(user, id));
  return chat;
}

export async function requireChat(user: User, id: string): Promise<Chat> {
  const chat = await findChat(user, id);
  if (!chat) throw notFound("chat");
  return chat;
}

/** The user's chat with this id, made if there is none, and locked until the transaction ends. */
export async function lockOrCreateChat(
  tx: Transaction,
  user: User,
  { id, title }: Pick<Chat, "id" | "title">,
): Promise<Chat> {
  const [chat] = await tx
    .insert(chats)
    .values({ id, userId: user.id, title })
    .onConflictDoUpdate({
      target: chats.id,
      set: { userId: user.id },
      setWhere: eq(chats.userId, user.id),
    })
    .returning();
  if (!chat) throw notFound("chat");
  return chat;
}

type Changes = Partial<Pick<Chat, "title" | "titleSource" | "pinned" | "archived" | "leafId">>;

export async function changeChat(user: User, id: string, changes: Changes): Promise<Chat> {
  // Naming the id keeps the statement valid when nothing else changes.
  const [chat] = await db()
    .update(chats)
    .set({ ...changes, id })
    .where(ownedChat(user, id))
    .returning();
  if (!chat) throw notFound("chat");
  return chat;
}

/** Returns whether it was taken: it never replaces a title that the user chose. */
export async function offerTitle(user: User, id: string, title: string): Promise<boolean> {
  const { count } = await db()
    .update(chats)
    .set({ title, titleSource: "model" })
    .where(and(ownedChat(user, id), eq(chats.titleSource, "question")));
  return count > 0;
}

/** Does nothing if the chat has moved on from the reply that was seen. */
export async function markSeen(chat: Chat, replyId: string): Promise<void> {
  await db()
    .update(chats)
    .set({ unread: false })
    .where(and(eq(chats.id, chat.id), eq(chats.leafId, replyId)));
}

export async function removeChat(user: User, id: string): Promise<void> {
  const { count } = await db().delete(chats).where(ownedChat(user, id));
  if (count === 0) throw notFound("chat");
  await sendSignal(REPLY_REVOKED);
}
