import "server-only";
import { and, desc, eq, ilike, type SQL, sql } from "drizzle-orm";
import { z } from "zod";
import type { User } from "@/features/accounts/tables";
import { plainText } from "@/markdown/plain-text";
import { db } from "@/platform/database";
import { oneLine, shorten } from "@/platform/text";
import { textOf } from "./message";
import { type ChatListPage, type ChatSummary, summarise } from "./summary";
import { type Chat, chats, messages } from "./tables";

const PAGE_SIZE = 50;
const PREVIEW_LENGTH = 160;
const PREVIEWED_CHATS = 3;

const CURSOR = /^(\d{1,14})\.([\w-]+)$/;

/** The place after a chat in the list. It names a position, so chats that come and go do not shift it. */
export const historyCursor = z
  .string()
  .regex(CURSOR, "This is not a cursor that Parley gave out.")
  .transform((cursor) => {
    const [, time, id = ""] = CURSOR.exec(cursor) ?? [];
    return { updatedAt: new Date(Number(time)), id };
  });

type Cursor = Pick<Chat, "updatedAt" | "id">;

const isLeaf = and(eq(messages.chatId, chats.id), eq(messages.id, chats.leafId));
const newestFirst = [desc(chats.updatedAt), desc(chats.id)];

function olderThan({ updatedAt, id }: Cursor): SQL {
  return sql`(${chats.updatedAt}, ${chats.id}) < (to_timestamp(${updatedAt.getTime()}::float8 / 1000)::timestamptz(3), ${id})`;
}

function titleHolds(words: string): SQL {
  return ilike(chats.title, `%${oneLine(words).replace(/[\\%_]/g, "\\$&")}%`);
}

/** A page of the user's chats, newest first. A search also looks in the archive. */
export async function listHistory(
  user: User,
  { q, cursor }: { q?: string; cursor?: Cursor } = {},
): Promise<ChatListPage> {
  const rows = await db()
    .select({ chat: chats, status: messages.status })
    .from(chats)
    .leftJoin(messages, isLeaf)
    .where(
      and(
        eq(chats.userId, user.id),
        q ? titleHolds(q) : eq(chats.archived, false),
        cursor && olderThan(cursor),
      ),
    )
    .orderBy(...newestFirst)
    .limit(PAGE_SIZE + 1);

  const last = rows.length > PAGE_SIZE ? rows[PAGE_SIZE - 1]?.chat : undefined;
  return {
    chats: rows.slice(0, PAGE_SIZE).map(({ chat, status }) => ({
      ...summarise(chat),
      replying: status === "streaming",
      ...(q && { snippet: chat.title }),
    })),
    nextCursor: last ? `${last.updatedAt.getTime()}.${last.id}` : null,
  };
}

export interface ChatPreview extends ChatSummary {
  preview: string;
}

/** The user's latest chats, each with the opening words of its last message. */
export async function previewLatestChats(user: User): Promise<ChatPreview[]> {
  const rows = await db()
    .select({ chat: chats, parts: messages.parts })
    .from(chats)
    .innerJoin(messages, isLeaf)
    .where(and(eq(chats.userId, user.id), eq(chats.archived, false)))
    .orderBy(...newestFirst)
    .limit(PREVIEWED_CHATS);
  return rows.map(({ chat, parts }) => {
    const opening = plainText(textOf({ parts }).slice(0, PREVIEW_LENGTH * 4));
    return { ...summarise(chat), preview: shorten(oneLine(opening), PREVIEW_LENGTH) };
  });
}
