import "server-only";
import type { Attempt, Chunk } from "@/features/chats/message";
import { type Call, recordCall } from "@/features/usage/meter";
import { ORDERLY } from "@/features/usage/outcomes";
import { estimatedUsage, estimateTokens } from "@/features/usage/tokens";
import { metadataOf } from "./chunks";
import { writtenSince } from "./ending";
import type { Run } from "./tables";

interface Result extends Pick<Call, "outcome" | "totalMs" | "reported" | "called" | "span"> {
  /** The provider never took the call on. */
  wasRefused?: boolean;
}

function causeOf(attempt: Attempt, before: Attempt | undefined): Call["cause"] {
  if (!before?.outcome || ORDERLY.includes(before.outcome)) return null;
  if (before.outcome === "lost" || before.outcome === "interrupted") return "takeover";
  return before.model === attempt.model ? "retry" : "fallback";
}

/**
 * Records the call that a reply's log shows to be under way, if there is one. The log alone is enough,
 * so this works for its runner, and as well for whoever stops the reply or finds it after a crash.
 */
export async function meterOpenAttempt(
  run: Run,
  chunks: Chunk[],
  { wasRefused, ...result }: Result,
): Promise<void> {
  const attempts = metadataOf(chunks).attempts ?? [];
  const attempt = attempts.at(-1);
  if (!attempt || attempt.outcome) return;
  const begunAt = chunks.findIndex(
    (chunk) =>
      chunk.type === "message-metadata" &&
      chunk.messageMetadata.attempts?.length === attempts.length,
  );
  const written = estimateTokens(writtenSince(chunks, begunAt));
  await recordCall({
    ...result,
    key: `${run.id}.${run.startedAt.getTime()}.${attempts.length}`,
    userId: run.userId,
    purpose: "reply",
    model: attempt.model,
    provider: attempt.provider,
    attempt: attempts.length,
    cause: causeOf(attempt, attempts.at(-2)),
    firstTokenMs: attempt.firstTokenMs,
    estimate: wasRefused ? undefined : estimatedUsage(attempt.promptTokens ?? 0, written),
  });
}
