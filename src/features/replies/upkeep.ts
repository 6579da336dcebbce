import "server-only";
import { REPLY_REVOKED } from "@/features/chats/chats";
import { every } from "@/platform/every";
import { onShutdown } from "@/platform/shutdown";
import { onSignal } from "@/platform/signals";
import { endClaimedReply, endReply } from "./end-reply";
import type { Ending } from "./ending";
import { claimLapsed, RENEW_MS } from "./lease";
import { sweepEndedLogs } from "./stored-log";
import { writer } from "./writer";

const SWEEP_MS = 10_000;

const INTERRUPTED: Ending = {
  status: "interrupted",
  error: { code: "interrupted", message: "The server stopped while this reply was being written." },
};

/** Starts what every instance does for replies in the background. */
export function startReplyUpkeep(): void {
  // The SDK prints its warnings, outside the structured log.
  globalThis.AI_SDK_LOG_WARNINGS = false;
  onSignal(REPLY_REVOKED, () => writer.renewLeases());
  every(RENEW_MS, "renew leases", async () => writer.renewLeases());
  every(SWEEP_MS, "sweep logs", sweepEndedLogs);
  every(RENEW_MS, "end abandoned replies", async () => {
    for (const run of await claimLapsed()) {
      await endClaimedReply(run, run.stopRequested ? { status: "stopped" } : INTERRUPTED);
    }
  });
  onShutdown(async () => {
    await Promise.all(
      [...writer.replies].map(async (reply) => {
        reply.halt();
        if (await reply.committed()) await endReply(reply.run, reply, INTERRUPTED);
      }),
    );
  });
}
