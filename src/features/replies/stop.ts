import "server-only";
import { setTimeout as sleep } from "node:timers/promises";
import type { UserRef } from "@/features/accounts/tables";
import { REPLY_REVOKED } from "@/features/chats/chats";
import type { Chat } from "@/features/chats/tables";
import { sendSignal } from "@/platform/signals";
import { endClaimedReply } from "./end-reply";
import { claimToStop, findLiveRun, findLiveRuns, findLiveRunsOf } from "./lease";
import type { Run } from "./tables";

const PAUSE_MS = 25;

/**
 * Stops a running reply, and resolves once it is final. It does not ask the runner, which may be
 * on another instance or dead: it takes the lease and ends the reply itself. The runner then finds its
 * lease gone and closes the upstream call.
 */
async function stopRun(run: Run): Promise<void> {
  do {
    const claimed = await claimToStop(run);
    if (claimed) {
      await Promise.all([
        sendSignal(REPLY_REVOKED),
        endClaimedReply(claimed, { status: "stopped" }),
      ]);
      return;
    }
    await sleep(PAUSE_MS);
  } while ((await findLiveRun({ id: run.chatId }))?.id === run.id);
}

export async function stopRunningReply(chat: Chat, messageId?: string | null): Promise<void> {
  const run = await findLiveRun(chat);
  if (run && (!messageId || messageId === run.messageId)) await stopRun(run);
}

export async function stopRunningReplies(chats: Chat[]): Promise<void> {
  await Promise.all((await findLiveRuns(chats)).map(stopRun));
}

export async function stopRepliesOf(user: UserRef): Promise<void> {
  await Promise.all((await findLiveRunsOf(user.id)).map(stopRun));
}
