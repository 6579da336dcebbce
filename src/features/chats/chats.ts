import "server-only";
import { and, eq, inArray, isNull, type Placeholder, type SQL, sql } from "drizzle-orm";
import type { UserRef } from "@/features/accounts/tables";
import { db, type Transaction } from "@/platform/database";
import { notFound } from "@/platform/errors";
import { prepared, type Slots } from "@/platform/prepared";
import { titled } from "./search/entries";
import { type Chat, chats } from "./tables";

type Titled = Pick<Chat, "id" | "userId" | "title" | "titleTerms">;

/** Signalled when a chat's running reply may have lost the right to go on. */
export const REPLY_REVOKED = "reply-revoked";

/** A chat in the trash is as good as gone, until it is restored. */
export function ownChats(user: { id: string | Placeholder }): SQL | undefined {
  return and(eq(chats.userId, user.id), isNull(chats.trashedAt));
}

export function ownedChat(
  user: { id: string | Placeholder },
  id: string | Placeholder,
): SQL | undefined {
  return and(eq(chats.id, id), ownChats(user));
}

/** On any of the chat's branches. */
export const isReplying = sql<boolean>`exists(
  select from messages running where running.chat_id = chats.id and running.status = 'streaming')`;

const selectChat = prepared(({ userId, id }: Slots<Pick<Chat, "userId" | "id">>) =>
  db()
    .select()
    .from(chats)
    .where(ownedChat({ id: userId }, id)),
);

export async function findChat(user: UserRef, id: string): Promise<Chat | undefined> {
  const [chat] = await selectChat({ userId: user.id, id });
  return chat;
}

export async function requireChat(user: UserRef, id: string): Promise<Chat> {
  const chat = await findChat(user, id);
  if (!chat) throw notFound("chat");
  return chat;
}

/** Those of these chats that the user has. Some may have been deleted elsewhere, but not all. */
export async function requireChats(user: UserRef, ids: string[]): Promise<Chat[]> {
  const found = await db()
    .select()
    .from(chats)
    .where(and(ownChats(user), inArray(chats.id, ids)));
  if (found.length === 0) throw notFound("chat", "/ids");
  return found;
}

const upsertChat = prepared(({ id, userId, title, titleTerms }: Slots<Titled>) =>
  db()
    .insert(chats)
    .values({ id, userId, title, titleTerms })
    // Any column will do that is in no unique index; one that is would take a stronger lock.
    .onConflictDoUpdate({
      target: chats.id,
      set: { pinned: sql`chats.pinned` },
      setWhere: ownChats({ id: userId }),
    })
    .returning(),
);

/** The user's chat with this id, made if there is none, and locked until the transaction ends. */
export async function lockOrCreateChat(
  tx: Transaction,
  user: UserRef,
  { id, title }: Pick<Chat, "id" | "title">,
): Promise<Chat> {
  const [chat] = await upsertChat({ id, userId: user.id, ...titled(user.id, title) }, tx);
  if (!chat) throw notFound("chat");
  return chat;
}

type Changes = Partial<Pick<Chat, "title" | "pinned" | "archived" | "leafId">>;

export async function changeChats(
  user: UserRef,
  ids: string[],
  { title, ...changes }: Changes,
): Promise<[Chat, ...Chat[]]> {
  const renamed = title ? { ...titled(user.id, title), titleSource: "user" as const } : undefined;
  const [first, ...others] = await db()
    .update(chats)
    // Naming `pinned` keeps the statement valid when nothing changes.
    .set({ ...changes, ...renamed, pinned: changes.pinned ?? sql`chats.pinned` })
    .where(and(ownChats(user), inArray(chats.id, ids)))
    .returning();
  if (!first) throw notFound("chat");
  return [first, ...others];
}

const nameChat = prepared(({ id, userId, title, titleTerms }: Slots<Titled>) =>
  db()
    .update(chats)
    .set({ title: sql`${title}`, titleTerms: sql`${titleTerms}`, titleSource: "model" })
    .where(and(ownedChat({ id: userId }, id), eq(chats.titleSource, "question"))),
);

/** Returns whether it was taken: it never replaces a title that the user chose. */
export async function offerTitle(user: UserRef, id: string, title: string): Promise<boolean> {
  return (await nameChat({ id, userId: user.id, ...titled(user.id, title) })).count > 0;
}

/** Does nothing if the chat has moved on from the reply that was seen. */
export async function markSeen(chat: Chat, replyId: string): Promise<void> {
  await db()
    .update(chats)
    .set({ unread: false })
    .where(and(eq(chats.id, chat.id), eq(chats.leafId, replyId)));
}
