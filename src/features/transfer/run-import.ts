import "server-only";
import { createWriteStream } from "node:fs";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { and, eq, type SQL, sql } from "drizzle-orm";
import { mergeWholeChat } from "@/features/chats/store-whole";
import { db, isDatabaseUnreachable, type Transaction } from "@/platform/database";
import { Refusal } from "@/platform/errors";
import { log } from "@/platform/log";
import { patiently } from "@/platform/patiently";
import { nameOf } from "./belonging";
import { type Found, readExport, UnreadableExport } from "./read/read-export";
import { ALREADY_HERE, verdictOn, withReason } from "./report";
import { storeBelonging } from "./store-belonging";
import { type Import, importPieces, imports } from "./tables";

/** Imports a file from where its counts say that it got to. Resolves early if its lease is lost. */
export async function runImport(id: string, epoch: number, folder: string): Promise<void> {
  const isHeld = and(eq(imports.id, id), eq(imports.epoch, epoch));
  let [job] = await patiently(() => db().select().from(imports).where(isHeld));
  if (!job) return;
  const path = join(folder, "upload");
  await pipeline(piecesOf(id), createWriteStream(path));

  let verdict: Pick<Import, "status" | "error">;
  try {
    let place = 0;
    for await (const found of readExport(path, folder)) {
      if (place >= doneOf(job)) job = await store(isHeld, place, found);
      if (!job) return;
      place++;
    }
    verdict = verdictOn(job);
  } catch (error) {
    if (!(error instanceof UnreadableExport)) throw error;
    verdict = { status: "failed", error: error.message };
  }
  await patiently(() =>
    db()
      .update(imports)
      .set({ ...verdict, progress: 1 })
      .where(isHeld),
  );
}

function doneOf({ imported, skipped, failed, belongings }: Import): number {
  return imported + skipped + failed + belongings;
}

async function* piecesOf(importId: string): AsyncGenerator<Buffer> {
  for (let seq = 0; ; seq++) {
    const isNext = and(eq(importPieces.importId, importId), eq(importPieces.seq, seq));
    const [piece] = await patiently(() => db().select().from(importPieces).where(isNext));
    if (!piece) return;
    yield piece.bytes;
  }
}

/** Stores a chat and counts it, all or nothing. Returns the import as it then is, if it is still held. */
async function store(
  isHeld: SQL | undefined,
  place: number,
  found: Found,
): Promise<Import | undefined> {
  const attempt = (item: Found) =>
    patiently(() => db().transaction((tx) => storeIn(tx, isHeld, place, item)));
  try {
    return await attempt(found);
  } catch (error) {
    if (isDatabaseUnreachable(error) || "outcome" in found) throw error;
    log().warn({ error }, "cannot store an imported chat");
    return attempt({
      progress: found.progress,
      outcome: "failed",
      title: "chat" in found ? found.chat.title : nameOf(found.belonging),
      reason: error instanceof Refusal ? error.message : "It could not be stored.",
    });
  }
}

async function storeIn(
  tx: Transaction,
  isHeld: SQL | undefined,
  place: number,
  found: Found,
): Promise<Import | undefined> {
  // A process that is frozen here must not keep its locks for good.
  await tx.execute(sql`select set_config('idle_in_transaction_session_timeout', '60s', true)`);
  const [job] = await tx.select().from(imports).where(isHeld);
  // It is counted already if the last commit went through and only its answer was lost.
  if (!job || doneOf(job) > place) return job;

  const counts = await countsAfter(tx, job, found);
  const [counted] = await tx
    .update(imports)
    .set({ ...counts, progress: found.progress, stalls: 0 })
    .where(isHeld)
    .returning();
  if (!counted) throw new Error("The import has passed to another process.");
  return counted;
}

async function countsAfter(tx: Transaction, job: Import, found: Found): Promise<Partial<Import>> {
  const user = { id: job.userId };
  if ("belonging" in found) {
    await storeBelonging(tx, user, found.belonging);
    return { belongings: job.belongings + 1 };
  }
  if ("chat" in found && (await mergeWholeChat(tx, user, found.chat)))
    return { imported: job.imported + 1 };
  const missed = "chat" in found ? { outcome: "skipped" as const, reason: ALREADY_HERE } : found;
  return { [missed.outcome]: job[missed.outcome] + 1, reasons: withReason(job.reasons, missed) };
}
