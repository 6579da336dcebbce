import "server-only";
import { and, desc, eq, type SQL, sql } from "drizzle-orm";
import type { User } from "@/features/accounts/tables";
import { plainText } from "@/markdown/plain-text";
import { db } from "@/platform/database";
import { oneLine, shorten } from "@/platform/text";
import { isReplying, ownChats } from "./chats";
import { textOf } from "./message";
import { type ChatListPage, type ChatSummary, summarise } from "./summary";
import { type Chat, chats, messages } from "./tables";

const PAGE_SIZE = 50;
const PREVIEW_LENGTH = 160;
const PREVIEWED_CHATS = 3;

/** The place after a chat in the list. It names a position, so chats that come and go do not shift it. */
type Cursor = Pick<Chat, "pinned" | "updatedAt" | "id">;

export function readCursor(text: string): Cursor | undefined {
  const [, pinned, time, id] = /^([01])\.(-?\d{1,14})\.([\w-]+)$/.exec(text) ?? [];
  return id ? { pinned: pinned === "1", updatedAt: new Date(Number(time)), id } : undefined;
}

function writeCursor({ pinned, updatedAt, id }: Cursor): string {
  return `${Number(pinned)}.${updatedAt.getTime()}.${id}`;
}

const isLeaf = and(eq(messages.chatId, chats.id), eq(messages.id, chats.leafId));
const isWaiting = sql<boolean>`exists(
  select from messages leaf where leaf.chat_id = chats.id and leaf.id = chats.leaf_id and leaf.status = 'waiting')`;
const newestFirst = [desc(chats.updatedAt), desc(chats.id)];

function comesAfter({ pinned, updatedAt, id }: Cursor): SQL {
  const moment = sql`to_timestamp(${updatedAt.getTime()}::float8 / 1000)::timestamptz(3)`;
  return sql`(${chats.pinned}, ${chats.updatedAt}, ${chats.id}) < (${pinned}, ${moment}, ${id})`;
}

/** A page of the user's chats, or of their archive: pinned ones first, then the newest. */
export async function listHistory(
  user: User,
  { archived = false, after }: { archived?: boolean; after?: Cursor } = {},
): Promise<ChatListPage> {
  const rows = await db()
    .select({ chat: chats, replying: isReplying, waiting: isWaiting })
    .from(chats)
    .where(and(ownChats(user), eq(chats.archived, archived), after && comesAfter(after)))
    .orderBy(desc(chats.pinned), ...newestFirst)
    .limit(PAGE_SIZE + 1);

  const last = rows.length > PAGE_SIZE ? rows[PAGE_SIZE - 1]?.chat : undefined;
  return {
    chats: rows.slice(0, PAGE_SIZE).map(({ chat, ...state }) => ({ ...summarise(chat), ...state })),
    nextCursor: last ? writeCursor(last) : null,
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
    .where(and(ownChats(user), eq(chats.archived, false)))
    .orderBy(...newestFirst)
    .limit(PREVIEWED_CHATS);
  return rows.map(({ chat, parts }) => {
    const opening = plainText(textOf({ parts }).slice(0, PREVIEW_LENGTH * 4));
    return { ...summarise(chat), preview: shorten(oneLine(opening), PREVIEW_LENGTH) };
  });
}
