import "server-only";
import { setTimeout as sleep } from "node:timers/promises";
import { REPLY_REVOKED } from "@/features/chats/chats";
import type { Chat } from "@/features/chats/tables";
import { sendSignal } from "@/platform/signals";
import { endClaimedReply } from "./end-reply";
import { claimToStop, findLiveRun, findLiveRuns } from "./lease";

const PAUSE_MS = 25;

/**
 * Stops a chat's running reply, and resolves once it is final. It does not ask the runner, which may be
 * on another instance or dead: it takes the lease and ends the reply itself. The runner then finds its
 * lease gone and closes the upstream call.
 */
export async function stopRunningReply(chat: Chat, messageId?: string | null): Promise<void> {
  const run = await findLiveRun(chat);
  if (!run || (messageId && messageId !== run.messageId)) return;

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
  } while ((await findLiveRun(chat))?.id === run.id);
}

export async function stopRunningReplies(chats: Chat[]): Promise<void> {
  const running = new Set((await findLiveRuns(chats)).map(({ chatId }) => chatId));
  await Promise.all(
    chats.filter(({ id }) => running.has(id)).map((chat) => stopRunningReply(chat)),
  );
}
