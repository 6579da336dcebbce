import "server-only";
import { type ChildProcess, spawn } from "node:child_process";
import { join } from "node:path";
import { and, asc, eq, inArray, lte, sql } from "drizzle-orm";
import { db } from "@/platform/database";
import { every } from "@/platform/every";
import { log } from "@/platform/log";
import { onShutdown } from "@/platform/shutdown";
import { onSignal } from "@/platform/signals";
import { IMPORT_WAITING } from "./imports";
import { type Import, importPieces, imports } from "./tables";

const CHECK_MS = 2000;
const SWEEP_MS = 10_000;
const freshLease = sql`now() + interval '8 seconds'`;
const isLapsed = lte(imports.leaseEndsAt, sql`now()`);
const MAX_STALLS = 5;
const PIECES_AT_ONCE = 200;

/**
 * Runs one import at a time on this instance, in a process of its own: however large the file, chats
 * go on at full speed, and the memory goes back to the system afterwards.
 */
export function startImportQueue(): void {
  let current: { job: Import; child: ChildProcess } | undefined;
  let isStopping = false;
  let turn = Promise.resolve();

  async function tend(): Promise<void> {
    if (current) {
      if (!(await setLease(current.job, freshLease))) current?.child.kill();
      return;
    }
    const job = isStopping ? undefined : await claim();
    if (!job) return;
    const child = startImporter(job);
    current = { job, child };
    child.on("error", (error) => log().error({ error }, "cannot start an import"));
    child.on("close", (code) => {
      current = undefined;
      if (code === 0) void tendInTurn().catch(() => {});
    });
  }
  function tendInTurn(): Promise<void> {
    turn = turn.then(tend, tend);
    return turn;
  }

  every(CHECK_MS, "run imports", tendInTurn);
  // If this fails, the next check sees to it.
  onSignal(IMPORT_WAITING, () => void tendInTurn().catch(() => {}));
  every(SWEEP_MS, "sweep imports", sweep);
  onShutdown(async () => {
    isStopping = true;
    const job = current?.job;
    current?.child.kill();
    current = undefined;
    if (job) await setLease(job, sql`now()`);
  });
}

async function claim(): Promise<Import | undefined> {
  const next = db()
    .select({ id: imports.id })
    .from(imports)
    .where(and(eq(imports.status, "running"), isLapsed))
    .orderBy(asc(imports.createdAt))
    .limit(1)
    .for("no key update", { skipLocked: true });
  const [job] = await db()
    .update(imports)
    .set({
      epoch: sql`${imports.epoch} + 1`,
      stalls: sql`${imports.stalls} + 1`,
      leaseEndsAt: freshLease,
    })
    .where(eq(imports.id, next))
    .returning();
  if (!job || job.stalls <= MAX_STALLS) return job;

  const error =
    "The import kept stopping at the same place. The server may be short of memory or disk space.";
  await db().update(imports).set({ status: "failed", error }).where(eq(imports.id, job.id));
  return undefined;
}

async function setLease({ id, epoch }: Import, leaseEndsAt: typeof freshLease): Promise<boolean> {
  const { count } = await db()
    .update(imports)
    .set({ leaseEndsAt })
    .where(and(eq(imports.id, id), eq(imports.epoch, epoch)));
  return count > 0;
}

function startImporter({ id, epoch }: Import): ChildProcess {
  const program = join(/* turbopackIgnore: true */ process.cwd(), "dist/importer.js");
  const flags = [
    "--max-old-space-size=512",
    "--heap-growing-percent=20",
    // Each of V8's helper threads would keep memory of its own, and take a core from the chats.
    "--single-threaded",
    "--optimize-for-size",
  ];
  // Its input stays open for as long as this process lives, which is how it knows.
  return spawn(process.execPath, [...flags, program, id, String(epoch)], {
    stdio: ["pipe", "inherit", "ignore"],
  });
}

/** Deletes the files of imports that have ended, and uploads that never did. */
async function sweep(): Promise<void> {
  const isCutOff = and(eq(imports.status, "uploading"), isLapsed);
  const spent = db()
    .select({ place: sql`import_pieces.ctid` })
    .from(importPieces)
    .innerJoin(imports, eq(imports.id, importPieces.importId))
    .where(sql`${inArray(imports.status, ["done", "failed"])} or ${isCutOff}`)
    .limit(PIECES_AT_ONCE);
  while ((await db().delete(importPieces).where(sql`ctid = any(array${spent})`)).count > 0);
  await db().delete(imports).where(isCutOff);
}
