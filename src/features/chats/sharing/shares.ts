import "server-only";
import { randomBytes } from "node:crypto";
import { and, asc, desc, eq, isNull, sql } from "drizzle-orm";
import type { UserRef } from "@/features/accounts/tables";
import { users } from "@/features/accounts/tables";
import { ownChats } from "@/features/chats/chats";
import { type Message, wordingOf } from "@/features/chats/message";
import { type Chat, chats, messages, shares } from "@/features/chats/tables";
import { titleFromQuestion } from "@/features/chats/title-text";
import { db } from "@/platform/database";
import { notFound } from "@/platform/errors";
import { settings } from "@/platform/settings";
import { snapshotOf } from "./snapshot";

/** A link, as its owner sees it. */
export interface ShareLink {
  chatId: string;
  title: string;
  url: string;
  /** The last message of the branch that it shows. */
  leafId: string;
  sharedAt: string;
}

export interface Shared {
  /** Neither is ever shown. They say where its files are. */
  chatId: string;
  userId: string;
  title: string;
  messages: Message[];
  sharedAt: Date;
}

const LINK = {
  chatId: shares.chatId,
  title: shares.title,
  token: shares.token,
  leafId: shares.leafId,
  sharedAt: shares.sharedAt,
};

function toLink({
  token,
  sharedAt,
  ...link
}: Omit<typeof shares.$inferSelect, "messages">): ShareLink {
  return {
    ...link,
    url: `${settings().AUTH_URL}/share/${token}`,
    sharedAt: sharedAt.toISOString(),
  };
}

/** A title that Parley made is about the chat's first question, which may be on another branch. */
async function titleFor(chat: Chat, [question]: Message[]): Promise<string> {
  if (chat.titleSource === "user" || !question) return chat.title;
  const [first] = await db()
    .select({ id: messages.id })
    .from(messages)
    .where(and(eq(messages.chatId, chat.id), isNull(messages.parentId)))
    .orderBy(asc(messages.position))
    .limit(1);
  return first?.id === question.id ? chat.title : titleFromQuestion(wordingOf(question));
}

/** Makes the chat's link, or has the one that it has show this branch instead. */
export async function shareBranch(
  chat: Chat,
  branch: Message[],
  leafId: string,
): Promise<ShareLink> {
  const shown = {
    title: await titleFor(chat, branch),
    leafId,
    messages: snapshotOf(branch),
    sharedAt: sql`now()`,
  };
  const [row] = await db()
    .insert(shares)
    .values({ ...shown, chatId: chat.id, token: randomBytes(24).toString("base64url") })
    .onConflictDoUpdate({ target: shares.chatId, set: shown })
    .returning(LINK);
  if (!row) throw new Error("An upsert returned no row.");
  return toLink(row);
}

export async function revokeShare(chat: Chat): Promise<void> {
  await db().delete(shares).where(eq(shares.chatId, chat.id));
}

export async function listShares(user: UserRef, chat?: Chat): Promise<ShareLink[]> {
  const rows = await db()
    .select(LINK)
    .from(shares)
    .innerJoin(chats, eq(chats.id, shares.chatId))
    .where(and(ownChats(user), chat && eq(chats.id, chat.id)))
    .orderBy(desc(shares.sharedAt));
  return rows.map(toLink);
}

/** The one read that has no owner: the token is the permission. */
export async function findShared(token: string): Promise<Shared | undefined> {
  if (!/^[\w-]+$/.test(token)) return undefined;
  const [shared] = await db()
    .select({
      chatId: chats.id,
      userId: chats.userId,
      title: shares.title,
      messages: shares.messages,
      sharedAt: shares.sharedAt,
    })
    .from(shares)
    .innerJoin(chats, eq(chats.id, shares.chatId))
    .innerJoin(users, eq(users.id, chats.userId))
    .where(and(eq(shares.token, token), isNull(chats.trashedAt), isNull(users.suspendedAt)));
  return shared;
}

export async function requireShared(token: string): Promise<Shared> {
  const shared = await findShared(token);
  if (!shared) throw notFound("shared chat", "/token");
  return shared;
}
