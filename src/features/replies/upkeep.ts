import "server-only";
import { setTimeout as sleep } from "node:timers/promises";
import { REPLY_REVOKED } from "@/features/chats/chats";
import { every } from "@/platform/every";
import { isServerless } from "@/platform/outlive";
import { onShutdown } from "@/platform/shutdown";
import { onSignal } from "@/platform/signals";
import { handBackLeases, RENEW_MS } from "./lease";
import { sweepEndedLogs } from "./stored-log";
import { takeOverAbandoned } from "./takeover";
import { writer } from "./writer";

const SWEEP_MS = 10_000;
/** How long replies get to finish at shutdown. */
const GRACE_MS = 4000;
const CHECK_MS = 50;

/** Starts what every instance does for replies in the background. */
export function startReplyUpkeep(): void {
  onSignal(REPLY_REVOKED, () => writer.renewLeases());
  every(RENEW_MS, "renew leases", async () => writer.renewLeases());
  every(SWEEP_MS, "sweep logs", sweepEndedLogs);
  // A serverless process may be frozen at any moment, so there only a follower takes a reply over.
  const stopTakingOver = isServerless()
    ? undefined
    : every(RENEW_MS, "take over replies", takeOverAbandoned);
  onShutdown(async () => {
    stopTakingOver?.();
    await handOverReplies();
  });
}

async function handOverReplies(): Promise<void> {
  const deadline = Date.now() + GRACE_MS;
  while (writer.replies.size > 0 && Date.now() < deadline) await sleep(CHECK_MS);
  await Promise.all(
    [...writer.replies].map((reply) => {
      reply.halt();
      return reply.committed();
    }),
  );
  await handBackLeases();
}
