import "server-only";
import { and, asc, desc, eq, gte, lt, sql } from "drizzle-orm";
import type { Message } from "@/features/chats/message";
import { entriesOf } from "@/features/chats/search/entries";
import type { Chat } from "@/features/chats/tables";
import { db } from "@/platform/database";
import { prepared, raw, type Slots } from "@/platform/prepared";
import { signalOf, signalOthers } from "@/platform/signals";
import type { Batch } from "./chunks";
import { freshLease } from "./lease";
import { type Run, replyLog, runs } from "./tables";

// Each write is one statement that checks the lease itself. A process that freezes therefore holds no
// lock, and one that wakes up after losing its lease writes nothing.

/** How long a finished reply's log is kept for followers that have not read its end yet. */
const KEEP_ENDED = sql`interval '30 seconds'`;

/** Signalled when another instance has added to a reply's log. */
export function logTopic(runId: number): string {
  return `log:${runId}`;
}

export interface Write {
  run: Run;
  /** Without one, the write only renews the lease. */
  batch?: Batch;
}

interface Columns {
  runIds: number[];
  epochs: number[];
  seqs: (number | null)[];
  chunks: (string | null)[];
  signal: string | null;
}

const appendAll = prepared(({ runIds, epochs, seqs, chunks, signal }: Slots<Columns>) =>
  raw<{ held: number[] }>(sql`
    with writes (run_id, epoch, seq, chunks, place) as (
      select * from unnest(${runIds}::bigint[], ${epochs}::int[], ${seqs}::int[], ${chunks}::text[]) with ordinality
    ), held as (
      update runs set lease_ends_at = ${freshLease}, missed_at = null from writes
      where runs.id = writes.run_id and runs.epoch = writes.epoch and runs.ended_at is null
      returning runs.id, writes.seq, writes.chunks, writes.place
    ), logged as (
      insert into reply_log (run_id, seq, chunks)
      select id, seq, chunks from held where seq is not null
      on conflict do nothing
    )
    select to_json(array(select place from held)) as held, ${signalOthers(signal)}`),
);

/**
 * Renews leases and appends batches, and returns the writes whose leases were still held. Sending a batch
 * again is harmless, for when a connection broke and nobody knows whether it was committed.
 */
export async function commitWrites(writes: Write[]): Promise<Set<Write>> {
  const [result] = await appendAll({
    runIds: writes.map(({ run }) => run.id),
    epochs: writes.map(({ run }) => run.epoch),
    seqs: writes.map(({ batch }) => batch?.seq ?? null),
    chunks: writes.map(({ batch }) => (batch ? JSON.stringify(batch.chunks) : null)),
    signal: signalOf(writes.flatMap(({ run, batch }) => (batch ? logTopic(run.id) : []))),
  });
  // By place and not by id: a process may take over a reply that it still runs under an older epoch.
  return new Set(result?.held.flatMap((place) => writes[place - 1] ?? []));
}

type End = Run &
  Record<
    | "chunks"
    | "parts"
    | "status"
    | "error"
    | "model"
    | "provider"
    | "usage"
    | "timings"
    | "finishReason"
    | "attempts"
    | "notes"
    | "leftOut"
    | "signal",
    string | null
  > & { seq: number; vectors: string[] };

const storeEnd = prepared((end: Slots<End>) =>
  raw(sql`
    with chat as (
      -- Locked first, in the order that deleting the chat takes its locks.
      select id from chats where id = ${end.chatId} for key share
    ), ended as (
      update runs set ended_at = now()
      where id = ${end.id} and epoch = ${end.epoch} and ended_at is null and chat_id in (select id from chat)
      returning id, chat_id, message_id
    ), logged as (
      insert into reply_log (run_id, seq, chunks)
      select id, ${end.seq}, ${end.chunks} from ended
    ), indexed as (
      -- A continued reply was indexed before, and has only grown since.
      insert into search_entries (chat_id, message_id, piece, terms)
      select chat_id, message_id, piece - 1, terms::tsvector
      from ended, unnest(${end.vectors}::text[]) with ordinality as vectors (terms, piece)
      on conflict (chat_id, message_id, piece) do update set terms = excluded.terms
    ), stored as (
      update messages set
        parts = ${end.parts}, status = ${end.status}, error = ${end.error},
        model = ${end.model}, provider = ${end.provider}, usage = ${end.usage}, timings = ${end.timings},
        finish_reason = ${end.finishReason}, attempts = ${end.attempts}, notes = ${end.notes}, left_out = ${end.leftOut}
      from ended where messages.chat_id = ended.chat_id and messages.id = ended.message_id
    )
    select ${signalOthers(end.signal)} from ended`),
);

/** Logs the last batch, stores and indexes the folded message, and gives up the lease. False if that was lost. */
export async function commitEnd(
  run: Run,
  batch: Batch,
  { parts, metadata = {} }: Message,
): Promise<boolean> {
  const json = (value: unknown) => (value ? JSON.stringify(value) : null);
  const entries = entriesOf({ id: run.chatId, userId: run.userId }, { id: run.messageId, parts });
  const ended = await storeEnd({
    ...run,
    seq: batch.seq,
    chunks: json(batch.chunks),
    vectors: entries.map(({ terms }) => terms),
    parts: json(parts),
    status: metadata.status ?? null,
    error: json(metadata.error),
    model: metadata.model ?? null,
    provider: metadata.provider ?? null,
    usage: json(metadata.usage),
    timings: json(metadata.timings),
    finishReason: metadata.finishReason ?? null,
    attempts: json(metadata.attempts),
    notes: json(metadata.notes),
    leftOut: json(metadata.leftOut),
    signal: signalOf([logTopic(run.id)]),
  });
  return ended.length > 0;
}

const selectLog = prepared(({ runId, seq }: Slots<{ runId: number; seq: number }>) =>
  db()
    .select({ seq: replyLog.seq, chunks: replyLog.chunks })
    .from(runs)
    .leftJoin(replyLog, and(eq(replyLog.runId, runs.id), gte(replyLog.seq, seq)))
    .where(eq(runs.id, runId))
    .orderBy(asc(replyLog.seq)),
);

/** The batches from `seq` on; `undefined` once the log is gone. */
export async function readLog(runId: number, seq = 0): Promise<Batch[] | undefined> {
  const rows = await selectLog({ runId, seq });
  if (rows.length === 0) return undefined;
  return rows.flatMap(({ seq, chunks }) =>
    seq === null || chunks === null ? [] : { seq, chunks: JSON.parse(chunks) },
  );
}

export async function readLogOf(chat: Chat, messageId: string): Promise<Batch[]> {
  const [run] = await db()
    .select({ id: runs.id })
    .from(runs)
    .where(and(eq(runs.chatId, chat.id), eq(runs.messageId, messageId)))
    .orderBy(desc(runs.id));
  return (run && (await readLog(run.id))) ?? [];
}

export async function sweepEndedLogs(): Promise<void> {
  await db()
    .delete(runs)
    .where(lt(runs.endedAt, sql`now() - ${KEEP_ENDED}`));
}
