import "server-only";
import type { Chunk } from "@/features/chats/message";
import { log } from "@/platform/log";
import { telemetry } from "@/platform/telemetry";
import { compact, fold } from "./chunks";
import { closingChunks, type Ending } from "./ending";
import { meterOpenAttempt } from "./metering";
import { publish } from "./published";
import { commitEnd, readLog } from "./stored-log";
import type { Run } from "./tables";

interface Logged {
  chunks: Chunk[];
  nextSeq: number;
}

/** Folds a reply's log into its message. Does nothing if the lease has passed to someone else. */
export async function endReply(
  run: Run,
  { chunks, nextSeq }: Logged,
  ending: Ending,
): Promise<void> {
  await meterOpenAttempt(run, chunks, { outcome: ending.status });
  const totalMs = Math.max(0, Date.now() - run.startedAt.getTime());
  const batch = { seq: nextSeq, chunks: closingChunks(chunks, ending, totalMs) };
  const message = await fold([...chunks, ...batch.chunks]);
  if (!(await commitEnd(run, batch, message))) return;
  publish(run.id, batch);

  const { status, model, usage, timings, error } = message.metadata ?? {};
  telemetry.measure("parley.reply.duration", totalMs / 1000, { "parley.status": status });
  log().info(
    {
      chatId: run.chatId,
      replyId: run.messageId,
      status,
      model,
      usage,
      timings,
      failure: error?.code,
    },
    "reply ended",
  );
}

/** Ends a reply that was claimed from its runner, with exactly the text that had been committed. */
export async function endClaimedReply(run: Run, ending: Ending): Promise<void> {
  const batches = await readLog(run.id);
  if (batches) await endReply(run, { chunks: compact(batches), nextSeq: batches.length }, ending);
}
