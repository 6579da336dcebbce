import "server-only";
import { randomBytes } from "node:crypto";
import { and, asc, desc, eq, isNotNull, isNull, or, type SQL, sql } from "drizzle-orm";
import type { PgColumn } from "drizzle-orm/pg-core";
import type { UserRef } from "@/features/accounts/tables";
import { db, type Transaction } from "@/platform/database";
import { notFound } from "@/platform/errors";
import { clean, oneLine, shorten } from "@/platform/text";
import {
  type Author,
  type DocumentSummary,
  type Draft,
  MAX_TITLE_LENGTH,
  type WholeDocument,
} from "./document";
import { documents, documentVersions, type Holder, type Version } from "./tables";

/** The documents that a reply can reach: its chat's and its agent's. */
export interface Scope {
  chatId?: string;
  agentId?: string;
}

type Held = Record<keyof Holder, PgColumn>;

/** The user's own, unless its chat is in the trash, and those of an agent that is shared. */
export function visibleTo(user: UserRef, { userId, chatId, agentId }: Held): SQL | undefined {
  return or(
    and(
      eq(userId, user.id),
      sql`not exists(select from chats where chats.id = ${chatId} and trashed_at is not null)`,
    ),
    sql`exists(select from agents where agents.id = ${agentId} and shared)`,
  );
}

export function heldBy({ userId, chatId, agentId }: Holder, table: Held): SQL | undefined {
  return and(
    eq(table.userId, userId),
    chatId ? eq(table.chatId, chatId) : isNull(table.chatId),
    agentId ? eq(table.agentId, agentId) : isNull(table.agentId),
  );
}

function inScope({ chatId = "", agentId = "" }: Scope): SQL | undefined {
  return or(eq(documents.chatId, oneLine(chatId)), eq(documents.agentId, oneLine(agentId)));
}

const { id, userId, chatId, agentId, fileId, title, kind, language, caption, version, updatedAt } =
  documents;
const SUMMARY = {
  id,
  userId,
  chatId,
  agentId,
  fileId,
  title,
  kind,
  language,
  caption,
  version,
  updatedAt,
};

function toSummary<Row extends { userId: string; updatedAt: Date }>(
  user: UserRef,
  { userId, updatedAt, ...row }: Row,
) {
  return { ...row, isOwn: userId === user.id, updatedAt: updatedAt.toISOString() };
}

/** Oldest first, and the chat's ahead of the agent's. */
export async function readScope(user: UserRef, scope: Scope): Promise<DocumentSummary[]> {
  const rows = await db()
    .select(SUMMARY)
    .from(documents)
    .where(and(inScope(scope), visibleTo(user, documents)))
    .orderBy(asc(chatId), asc(documents.createdAt), asc(title));
  return rows.map((row) => toSummary(user, row));
}

export async function readAllDocuments(user: UserRef): Promise<DocumentSummary[]> {
  const rows = await db()
    .select(SUMMARY)
    .from(documents)
    .where(
      and(
        eq(userId, user.id),
        or(isNotNull(chatId), isNotNull(agentId)),
        visibleTo(user, documents),
      ),
    )
    .orderBy(desc(updatedAt));
  return rows.map((row) => toSummary(user, row));
}

export async function findSummary(
  user: UserRef,
  wanted: string,
): Promise<DocumentSummary | undefined> {
  const [row] = await db()
    .select(SUMMARY)
    .from(documents)
    .where(and(eq(id, oneLine(wanted)), visibleTo(user, documents)));
  return row && toSummary(user, row);
}

export async function requireDocument(user: UserRef, wanted: string): Promise<WholeDocument> {
  const [row] = await db()
    .select({ ...SUMMARY, content: documents.content })
    .from(documents)
    .where(and(eq(id, oneLine(wanted)), visibleTo(user, documents)));
  if (!row) throw notFound("document");
  return toSummary(user, row);
}

export function newDocumentId(): string {
  return randomBytes(12).toString("base64url");
}

/** Text as every document holds it. */
export function asContent(text: string): string {
  return clean(text).replace(/\r\n?/g, "\n");
}

/** The wanted title, or the next that this holder does not have yet. Holds until the transaction ends. */
export async function freeTitle(tx: Transaction, holder: Holder, wanted: string): Promise<string> {
  const base = shorten(oneLine(wanted), MAX_TITLE_LENGTH) || "Untitled";
  const key = holder.chatId ?? holder.agentId;
  if (!key) return base;
  await tx.execute(sql`select pg_advisory_xact_lock(hashtextextended(${key}, 1))`);
  const rows = await tx.select({ title }).from(documents).where(heldBy(holder, documents));
  const taken = new Set(rows.map((row) => row.title.toLowerCase()));
  let free = base;
  for (let count = 2; taken.has(free.toLowerCase()); count++) free = `${base} (${count})`;
  return free;
}

/** Its history is its author, or the versions that it already has, oldest first. Returns its title. */
export async function addDocument(
  tx: Transaction,
  holder: Holder,
  draft: Draft & { fileId?: string | null },
  history: Author | Version[],
): Promise<string> {
  const versions =
    typeof history === "string" ? [{ version: 1, author: history, createdAt: undefined }] : history;
  const row = {
    ...holder,
    id: newDocumentId(),
    fileId: draft.fileId,
    title: await freeTitle(tx, holder, draft.title),
    kind: draft.kind,
    language: draft.language && oneLine(draft.language),
    caption: draft.caption && clean(draft.caption),
    content: asContent(draft.content),
    version: versions.at(-1)?.version,
    createdAt: versions[0]?.createdAt ?? sql`clock_timestamp()`,
    updatedAt: versions.at(-1)?.createdAt,
  };
  await tx.insert(documents).values(row);
  for (let from = 0; from < versions.length; from += 1000)
    await tx
      .insert(documentVersions)
      .values(versions.slice(from, from + 1000).map((each) => ({ ...each, documentId: row.id })));
  return row.title;
}

export async function removeDocument(
  user: UserRef,
  wanted: string,
): Promise<Pick<DocumentSummary, "chatId" | "agentId" | "fileId">> {
  const [removed] = await db()
    .delete(documents)
    .where(and(eq(id, oneLine(wanted)), eq(userId, user.id)))
    .returning({ chatId, agentId, fileId });
  if (!removed) throw notFound("document");
  return removed;
}
