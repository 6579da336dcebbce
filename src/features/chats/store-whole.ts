import "server-only";
import { randomBytes } from "node:crypto";
import { and, asc, eq, or, sql } from "drizzle-orm";
import type { UserRef } from "@/features/accounts/tables";
import { db, type Transaction } from "@/platform/database";
import { oneLine, shorten } from "@/platform/text";
import { type Message, textOf } from "./message";
import { entriesOf, titled } from "./search/entries";
import { MAX_TITLE_LENGTH } from "./summary";
import { type Chat, chats, messages, searchEntries } from "./tables";
import { titleFromQuestion } from "./title-text";
import { toMessage } from "./tree";
import type { WholeChat, WholeMessage } from "./whole-chat";

const ROWS_AT_ONCE = 200;
const MAX_NAME_LENGTH = 300;
const OWN_ORIGIN = "parley:";

function toWholeMessage({ id, role, parts, metadata = {} }: Message): WholeMessage {
  const { siblingIds: _, parentId = null, createdAt, ...details } = metadata;
  return {
    id,
    parentId,
    role: role === "user" ? "user" : "assistant",
    createdAt: createdAt ? new Date(createdAt) : new Date(),
    ...details,
    parts,
  };
}

export async function readWholeChat(chat: Chat): Promise<WholeChat> {
  const rows = await db()
    .select()
    .from(messages)
    .where(eq(messages.chatId, chat.id))
    .orderBy(asc(messages.position));
  const { title, createdAt, updatedAt, pinned, archived } = chat;
  return {
    origin: chat.origin ?? OWN_ORIGIN + chat.id,
    title,
    createdAt,
    updatedAt,
    pinned,
    archived,
    leafId: chat.leafId ?? "",
    messages: rows.map((row) => toWholeMessage(toMessage(row))),
  };
}

/** A new chat that holds a copy of one branch. Returns its id. */
export function startChatFrom(
  tx: Transaction,
  user: UserRef,
  title: string,
  branch: Message[],
): Promise<string> {
  const now = new Date();
  const copies = branch.map((message) => ({ ...toWholeMessage(message), feedback: undefined }));
  // A call that waits for approval belongs to the original.
  for (const copy of copies) if (copy.status === "waiting") copy.status = "stopped";
  const leafId = copies.at(-1)?.id ?? "";
  return insertChat(tx, user, { title, createdAt: now, updatedAt: now, leafId, messages: copies });
}

/** The user's chat that came from this origin, or that is the original itself. */
export async function lockChatFrom(
  tx: Transaction,
  user: UserRef,
  from: string | undefined,
): Promise<Chat | undefined> {
  const origin = nameOf(from) ?? "";
  const isOriginal = origin.startsWith(OWN_ORIGIN)
    ? eq(chats.id, origin.slice(OWN_ORIGIN.length))
    : undefined;
  const [chat] = await tx
    .select()
    .from(chats)
    .where(and(eq(chats.userId, user.id), or(eq(chats.origin, origin), isOriginal)))
    .for("no key update");
  return chat;
}

/** Stores what the user does not have of this chat yet, and returns whether that was anything. */
export async function mergeWholeChat(
  tx: Transaction,
  user: UserRef,
  whole: WholeChat,
): Promise<boolean> {
  const chat = await lockChatFrom(tx, user, whole.origin);
  if (chat?.trashedAt) await tx.delete(chats).where(eq(chats.id, chat.id));
  if (!chat || chat.trashedAt) return Boolean(await insertChat(tx, user, whole));

  const known = await tx
    .select({ id: messages.id })
    .from(messages)
    .where(eq(messages.chatId, chat.id));
  const knownIds = new Set(known.map(({ id }) => id));
  const added = whole.messages.filter(({ id }) => !knownIds.has(id));
  if (added.length === 0) return false;

  await insertMessages(tx, chat, added);
  // Someone who has gone on with the chat here stays where they are.
  if (whole.messages.some(({ id }) => id === chat.leafId)) {
    const updatedAt = whole.updatedAt > chat.updatedAt ? whole.updatedAt : undefined;
    await tx.update(chats).set({ leafId: whole.leafId, updatedAt }).where(eq(chats.id, chat.id));
  }
  return true;
}

async function insertChat(tx: Transaction, user: UserRef, whole: WholeChat): Promise<string> {
  const { createdAt, updatedAt, pinned, archived, leafId } = whole;
  const question = whole.messages.find(({ role }) => role === "user");
  const title =
    shorten(oneLine(whole.title ?? ""), MAX_TITLE_LENGTH) ||
    titleFromQuestion(question ? textOf(question) : "");
  const chat = { id: randomBytes(12).toString("base64url"), userId: user.id };
  await tx.insert(chats).values({
    ...chat,
    ...titled(user.id, title),
    titleSource: "user",
    agentId: nameOf(whole.messages.findLast(({ agent }) => agent)?.agent?.id),
    origin: nameOf(whole.origin),
    createdAt,
    updatedAt,
    pinned,
    archived,
    leafId,
  });
  await insertMessages(tx, chat, whole.messages, leafId);
  return chat.id;
}

async function insertMessages(
  tx: Transaction,
  chat: Pick<Chat, "id" | "userId">,
  all: WholeMessage[],
  leafId?: string,
): Promise<void> {
  for (let from = 0; from < all.length; from += ROWS_AT_ONCE) {
    const some = all.slice(from, from + ROWS_AT_ONCE);
    await tx.insert(messages).values(
      some.map((message) => ({
        ...message,
        chatId: chat.id,
        model: nameOf(message.model),
        status: message.role === "user" ? null : (message.status ?? "complete"),
        visitedAt: message.id === leafId ? sql`now()` : null,
      })),
    );
    const entries = some.flatMap((message) => entriesOf(chat, message));
    if (entries.length > 0) await tx.insert(searchEntries).values(entries);
  }
}

function nameOf(text: string | undefined): string | undefined {
  return text && shorten(oneLine(text), MAX_NAME_LENGTH);
}
