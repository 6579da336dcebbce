import "server-only";
import { and, eq, inArray, ne, sql } from "drizzle-orm";
import { lexeme } from "@/features/chats/search/entries";
import { termsOf } from "@/features/chats/search/words";
import { workApart } from "@/platform/apart";
import { db } from "@/platform/database";
import type { DocumentSummary } from "./document";
import type { Indexed } from "./indexer.program";
import { documents, passages } from "./tables";

const INDEXER = { name: "indexer", seconds: 120, heapMb: 1024 };
const ROWS_AT_ONCE = 250;
const MAX_TERMS = 32;
const HITS = 6;

/** Only when a version is first searched, so that an edit costs nothing here. */
async function index(id: string): Promise<void> {
  const [stale] = await db()
    .select({ kind: documents.kind, content: documents.content, version: documents.version })
    .from(documents)
    .where(and(eq(documents.id, id), ne(documents.indexedVersion, documents.version)));
  if (!stale) return;
  const rows = (await workApart<Indexed[]>(INDEXER, stale)).map((row, seq) => ({
    ...row,
    seq,
    documentId: id,
  }));
  await db().transaction(async (tx) => {
    const { count } = await tx
      .update(documents)
      .set({ indexedVersion: stale.version })
      .where(and(eq(documents.id, id), sql`${documents.indexedVersion} < ${stale.version}`));
    if (count === 0) return;
    await tx.delete(passages).where(eq(passages.documentId, id));
    for (let from = 0; from < rows.length; from += ROWS_AT_ONCE)
      await tx.insert(passages).values(rows.slice(from, from + ROWS_AT_ONCE));
  });
}

/**
 * The best passages of these documents. A model asks in whole sentences, so a passage need not have
 * every word, and each word counts by how rare it is here.
 */
export async function searchPassages(
  among: DocumentSummary[],
  query: string,
): Promise<{ documentId: string; part: number; text: string }[]> {
  // Terms match as the starts of words, which without their ending finds their other forms too.
  const stems = termsOf(query).map((term) => term.replace(/(?<=[a-z]{4})(ing|ed|es|s)$/, ""));
  const terms = [...new Set(stems)]
    .slice(0, MAX_TERMS)
    .map((term) => lexeme("", term) + (/^[\da-z]{1,2}$|^\d+$/.test(term) ? "" : ":*"));
  const ids = among.map(({ id }) => id);
  if (terms.length === 0 || ids.length === 0) return [];
  for (const id of ids) await index(id);

  const isAmong = inArray(passages.documentId, ids);
  const best = sql`(
    select document_id, seq, sum(ln(1 + total / found::float) * (1 + rank)) as score
    from (
      select document_id, seq, ts_rank(terms, term) as rank, count(*) over (partition by place) as found,
        (select count(*) from passages where ${isAmong}) as total
      from passages, unnest(${sql.param(terms)}::text[]::tsquery[]) with ordinality as asked(term, place)
      where ${isAmong} and terms @@ term
    ) matches group by document_id, seq order by score desc, seq limit ${HITS}
  ) best`;
  return db()
    .select({ documentId: passages.documentId, part: passages.part, text: passages.text })
    .from(best)
    .innerJoin(passages, sql`(passages.document_id, passages.seq) = (best.document_id, best.seq)`)
    .orderBy(sql`best.score desc, best.seq`);
}
