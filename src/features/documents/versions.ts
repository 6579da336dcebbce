import "server-only";
import { and, asc, desc, eq, gt, gte, lte, sql } from "drizzle-orm";
import type { UserRef } from "@/features/accounts/tables";
import { db } from "@/platform/database";
import { notFound, refuse } from "@/platform/errors";
import type { Author, VersionSummary, WholeDocument } from "./document";
import { asContent, requireDocument } from "./documents";
import { applySplice, spliceBetween } from "./splice";
import { documents, documentVersions as versions } from "./tables";

const MAX_BYTES = 30 * 2 ** 20;

/** Each of these was read through its owner. */
type Read = Pick<WholeDocument, "id" | "version" | "content">;

/**
 * Makes a new version from the latest. If another is saved meanwhile, `change` is asked again about
 * that one, so it always decides on what it replaces. Returns the document as it then is.
 */
export async function reviseDocument(
  user: UserRef,
  id: string,
  author: Author,
  change: (latest: WholeDocument) => string | Promise<string>,
): Promise<WholeDocument> {
  for (;;) {
    const latest = await requireDocument(user, id);
    if (!latest.isOwn)
      throw refuse("read_only", "Only its agent's author can change this document.");
    if (latest.kind === "pdf") throw refuse("read_only", "A PDF's text cannot be changed.");
    const content = asContent(await change(latest));
    if (content === latest.content) return latest;
    if (Buffer.byteLength(content) > MAX_BYTES)
      throw refuse("too_large", "A document may be at most 30 MB.");

    const version = latest.version + 1;
    const isSaved = await db().transaction(async (tx) => {
      const { count } = await tx
        .update(documents)
        .set({ content, version, updatedAt: sql`now()` })
        .where(and(eq(documents.id, latest.id), eq(documents.version, latest.version)));
      const undo = spliceBetween(content, latest.content);
      if (count > 0)
        await tx.insert(versions).values({ documentId: latest.id, version, author, undo });
      return count > 0;
    });
    if (isSaved) return { ...latest, content, version };
  }
}

/** Oldest first. */
export async function readVersions({
  id,
  version,
}: Pick<Read, "id" | "version">): Promise<VersionSummary[]> {
  const rows = await db()
    .select({ version: versions.version, author: versions.author, createdAt: versions.createdAt })
    .from(versions)
    .where(and(eq(versions.documentId, id), lte(versions.version, version)))
    .orderBy(asc(versions.version));
  return rows.map((row) => ({ ...row, createdAt: row.createdAt.toISOString() }));
}

export async function contentAt(document: Read, wanted: number): Promise<string> {
  const rows = await db()
    .select({ version: versions.version, undo: versions.undo })
    .from(versions)
    .where(
      and(
        eq(versions.documentId, document.id),
        gte(versions.version, wanted),
        lte(versions.version, document.version),
      ),
    )
    .orderBy(desc(versions.version));
  if (rows.pop()?.version !== wanted) throw notFound("version", "/version");
  return rows.reduce(
    (content, { undo }) => (undo ? applySplice(content, undo) : content),
    document.content,
  );
}

export async function hasUserEditsAfter({ id }: Read, version: number): Promise<boolean> {
  const edits = and(
    eq(versions.documentId, id),
    eq(versions.author, "user"),
    gt(versions.version, version),
  );
  return (await db().$count(versions, edits)) > 0;
}
