import "server-only";
import { and, desc, eq, inArray, sql } from "drizzle-orm";
import type { User } from "@/features/accounts/tables";
import { db } from "@/platform/database";
import { notFound, refuse } from "@/platform/errors";
import { sendSignal } from "@/platform/signals";
import { oneLine, shorten } from "@/platform/text";
import type { Upload } from "@/platform/upload";
import { type ImportReport, toReport } from "./report";
import { importPieces, imports } from "./tables";

export const IMPORT_WAITING = "import-waiting";

const PIECE_BYTES = 128 * 1024;
const MAX_UNFINISHED = 10;
const LISTED = 5;
/** An upload that has sent nothing for this long was cut off with its server, and is swept. */
const uploadLease = sql`now() + interval '10 minutes'`;

/** Stores the file as it arrives, and queues its import. Returns the import's id. */
export async function receiveImport(user: User, { filename, content }: Upload): Promise<string> {
  const unfinished = and(
    eq(imports.userId, user.id),
    inArray(imports.status, ["uploading", "running"]),
  );
  if ((await db().$count(imports, unfinished)) >= MAX_UNFINISHED) {
    throw refuse(
      "too_many_imports",
      `You can have ${MAX_UNFINISHED} imports waiting. Let one finish first.`,
      {
        headers: { "Retry-After": "30" },
      },
    );
  }
  const [row] = await db()
    .insert(imports)
    .values({
      userId: user.id,
      filename: shorten(oneLine(filename), 200) || "Export",
      leaseEndsAt: uploadLease,
    })
    .returning();
  if (!row) throw new Error("An insert returned no row.");
  const isThis = eq(imports.id, row.id);

  try {
    let seq = 0;
    for await (const bytes of inPieces(content)) {
      await db().insert(importPieces).values({ importId: row.id, seq: seq++, bytes });
      await db().update(imports).set({ leaseEndsAt: uploadLease }).where(isThis);
    }
  } catch (error) {
    await db().update(imports).set({ leaseEndsAt: sql`now()` }).where(isThis);
    throw error;
  }
  await db().update(imports).set({ status: "running", leaseEndsAt: sql`now()` }).where(isThis);
  await sendSignal(IMPORT_WAITING);
  return row.id;
}

// One buffer for all pieces, so that a large upload leaves little garbage.
async function* inPieces(content: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const piece = Buffer.allocUnsafe(PIECE_BYTES);
  let filled = 0;
  for await (const bytes of content) {
    for (let from = 0; from < bytes.length; ) {
      const copied = bytes.copy(piece, filled, from);
      from += copied;
      filled = (filled + copied) % PIECE_BYTES;
      if (filled === 0) yield piece;
    }
  }
  if (filled > 0) yield piece.subarray(0, filled);
}

export async function requireImport(user: User, id: string): Promise<ImportReport> {
  const [row] = await db()
    .select()
    .from(imports)
    .where(and(eq(imports.userId, user.id), eq(sql`${imports.id}::text`, oneLine(id))));
  if (!row) throw notFound("import");
  return toReport(row);
}

export async function listLatestImports(user: User): Promise<ImportReport[]> {
  const rows = await db()
    .select()
    .from(imports)
    .where(and(eq(imports.userId, user.id), inArray(imports.status, ["running", "done", "failed"])))
    .orderBy(desc(imports.createdAt))
    .limit(LISTED);
  return rows.map(toReport);
}
