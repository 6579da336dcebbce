import "server-only";
import { and, asc, type Column, desc, eq, getTableColumns, type SQL, sql } from "drizzle-orm";
import { unionAll } from "drizzle-orm/pg-core";
import { db, type Transaction } from "@/platform/database";
import { notFound, refuse } from "@/platform/errors";
import { prepared, raw, type Slots } from "@/platform/prepared";
import type { Message } from "./message";
import { type Chat, type MessageRow, messages } from "./tables";

// Messages are reached only through a `Chat`, and a `Chat` only through its owner.

const PAGE_SIZE = 50;

/** The columns that are a reply's metadata. */
const OF_REPLY = [
  "status",
  "agent",
  "model",
  "provider",
  "usage",
  "timings",
  "error",
  "finishReason",
  "attempts",
  "notes",
  "leftOut",
  "feedback",
  "suggestions",
] as const;

export function toMessage(row: MessageRow, siblingIds: string[] = [row.id]): Message {
  const { id, role, parts, parentId, createdAt } = row;
  const ofReply = OF_REPLY.map((name) => [name, row[name]]).filter(([, value]) => value !== null);
  return {
    id,
    role,
    parts,
    metadata: {
      parentId,
      siblingIds,
      createdAt: createdAt.toISOString(),
      ...Object.fromEntries(ofReply),
    },
  };
}

/** Matches a message and its ancestors, at most `limit` in all. */
function onBranch(chat: Chat, leafId: string, limit = 2 ** 31 - 1): SQL {
  return sql`${messages.chatId} = ${chat.id} and ${messages.id} = any(array(
    with recursive branch (id, parent_id, length) as (
      select id, parent_id, 1 from messages where chat_id = ${chat.id} and id = ${leafId}
      union all
      select parent.id, parent.parent_id, length + 1 from branch
      join lateral (
        select id, parent_id from messages where chat_id = ${chat.id} and id = branch.parent_id limit 1
      ) parent on length < ${limit}
    )
    select id from branch))`;
}

// Two arms, because `is not distinct from` cannot use the index.
const siblingIds = sql<string[]>`array(
  select id from (
    select id, position from messages s where s.chat_id = messages.chat_id and s.parent_id = messages.parent_id
    union all
    select id, position from messages s where s.chat_id = messages.chat_id and s.parent_id is null and messages.parent_id is null
  ) siblings order by position)`;

export interface BranchPage {
  messages: Message[];
  /** The id of the message before these. */
  nextCursor: string | null;
}

/** The page of a branch that ends at `lastId`, oldest first. Its cost does not grow with the chat. */
export async function readBranchPage(
  chat: Chat,
  lastId = chat.leafId,
  size = PAGE_SIZE,
): Promise<BranchPage> {
  if (!lastId) return { messages: [], nextCursor: null };
  const rows = await db()
    .select({ ...getTableColumns(messages), siblingIds })
    .from(messages)
    .where(onBranch(chat, lastId, size))
    .orderBy(asc(messages.position));
  if (!rows[0]) throw notFound("message", "/cursor");
  return {
    messages: rows.map((row) => toMessage(row, row.siblingIds)),
    nextCursor: rows[0].parentId,
  };
}

/** A message with all that led to it, oldest first. */
export async function readBranch(chat: Chat, lastId: string): Promise<Message[]> {
  const rows = await db()
    .select()
    .from(messages)
    .where(onBranch(chat, lastId))
    .orderBy(asc(messages.position));
  return rows.map((row) => toMessage(row));
}

type Said = Pick<MessageRow, "id" | "parentId" | "role" | "parts" | "attempts">;

const selectSaid = prepared(({ chatId }: Slots<{ chatId: string }>) =>
  raw<Said>(
    sql`select id, parent_id as "parentId", role, parts, attempts from messages where chat_id = ${chatId}`,
  ),
);

/**
 * What led to a message, oldest first, with no more than a prompt needs. One pass over the whole chat is
 * quicker than a look-up for each parent.
 */
export async function readAncestors(chat: Chat, id: string): Promise<Message[]> {
  const all = new Map((await selectSaid({ chatId: chat.id })).map((row) => [row.id, row]));
  const parentOf = (row: Said | undefined) => all.get(row?.parentId ?? "");
  const history: Message[] = [];
  for (let row = parentOf(all.get(id)); row; row = parentOf(row)) {
    const { id, role, parts, attempts } = row;
    history.push({ id, role, parts, metadata: { attempts: attempts ?? undefined } });
  }
  return history.reverse();
}

/** A branch to copy. One whose reply is still running is refused, as the copy would lack its words. */
export async function requireFinishedBranch(chat: Chat, lastId: string): Promise<Message[]> {
  const branch = await readBranch(chat, lastId);
  if (branch.length === 0) throw notFound("message", "/messageId");
  if (branch.at(-1)?.metadata?.status !== "streaming") return branch;
  throw refuse("reply_running", "This reply is still being written. Wait for it, or stop it.");
}

/** The last message of the page that has this one in its middle. It must be on the active branch. */
export async function requirePageEndAround(chat: Chat, id: string): Promise<string> {
  const upwards = await db().execute<{ id: string }>(sql`
    with recursive branch (id, parent_id, length) as (
      select id, parent_id, 1 from messages where chat_id = ${chat.id} and id = ${chat.leafId}
      union all
      select parent.id, parent.parent_id, length + 1 from branch
      join lateral (
        select id, parent_id from messages where chat_id = ${chat.id} and id = branch.parent_id limit 1
      ) parent on branch.id <> ${id}
    )
    select id from branch order by length desc limit ${PAGE_SIZE / 2}`);
  const end = upwards.at(-1);
  if (!end || upwards[0]?.id !== id) throw notFound("message on the active branch", "/around");
  return end.id;
}

export async function changeReply(
  chat: Chat,
  id: string,
  changes: Partial<Pick<MessageRow, "feedback" | "suggestions">>,
): Promise<void> {
  const { count } = await db()
    .update(messages)
    .set(changes)
    .where(and(eq(messages.chatId, chat.id), eq(messages.id, id), eq(messages.role, "assistant")));
  if (count === 0) throw notFound("reply", "/messageId");
}

// Two arms, so that each has its index whatever Postgres knows of the chat's size.
const selectVersions = prepared(({ chatId, id }: Slots<Pick<MessageRow, "chatId" | "id">>) => {
  const where = (column: Column) =>
    db()
      .select()
      .from(messages)
      .where(and(eq(messages.chatId, chatId), eq(column, id)));
  return unionAll(where(messages.id), where(messages.editOf)).orderBy(desc(sql`position`));
});

/** What a client means by an id: the message, and the edits that it sent under that id, newest first. */
export function findVersions(chat: Chat, id: string, tx?: Transaction): Promise<MessageRow[]> {
  return selectVersions({ chatId: chat.id, id }, tx);
}

export function findChildren(chat: Chat, parentId: string, tx: Transaction): Promise<MessageRow[]> {
  return tx
    .select()
    .from(messages)
    .where(and(eq(messages.chatId, chat.id), eq(messages.parentId, parentId)))
    .orderBy(asc(messages.position));
}

/** The end of the branch through a message that the user was last on, now marked as visited. */
export async function visitBranchThrough(chat: Chat, id: string): Promise<string> {
  const [leaf] = await db().execute<{ id: string }>(sql`
    with recursive below as (
      select id, parent_id, position, greatest(created_at, visited_at) as seen_at
      from messages where chat_id = ${chat.id} and id = ${id}
      union all
      select child.id, child.parent_id, child.position, greatest(child.created_at, child.visited_at)
      from below join lateral (
        select * from messages where chat_id = ${chat.id} and parent_id = below.id offset 0
      ) child on true
    )
    update messages set visited_at = now() where chat_id = ${chat.id} and id = (
      select id from below
      where not exists (select from messages where chat_id = ${chat.id} and parent_id = below.id)
      order by id = ${chat.leafId} desc, seen_at desc, position desc limit 1)
    returning id`);
  if (!leaf) throw notFound("message", "/leafId");
  return leaf.id;
}
