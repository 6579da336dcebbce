import "server-only";
import { setTimeout as sleep } from "node:timers/promises";
import { REPLY_REVOKED } from "@/features/chats/chats";
import { emptyTrash } from "@/features/chats/removal";
import { every } from "@/platform/every";
import { log } from "@/platform/log";
import { onShutdown } from "@/platform/shutdown";
import { onSignal } from "@/platform/signals";
import { claimAbandoned, handBackLeases, RENEW_MS } from "./lease";
import { sweepEndedLogs } from "./stored-log";
import { takeOver } from "./takeover";
import { writer } from "./writer";

const SWEEP_MS = 10_000;
/** How long replies get to finish at shutdown. */
const GRACE_MS = 4000;
const CHECK_MS = 50;

/** Starts what every instance does for replies in the background. */
export function startReplyUpkeep(): void {
  // The SDK prints its warnings, outside the structured log.
  globalThis.AI_SDK_LOG_WARNINGS = false;
  onSignal(REPLY_REVOKED, () => writer.renewLeases());
  every(RENEW_MS, "renew leases", async () => writer.renewLeases());
  every(SWEEP_MS, "sweep logs", sweepEndedLogs);
  every(SWEEP_MS, "empty the trash", emptyTrash);
  const stopTakingOver = every(RENEW_MS, "take over replies", async () => {
    for (const run of await claimAbandoned()) {
      takeOver(run).catch((error: unknown) => log().error({ error }, "cannot take a reply over"));
    }
  });
  onShutdown(async () => {
    stopTakingOver();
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
