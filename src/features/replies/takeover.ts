import "server-only";
import { findUser } from "@/features/accounts/users";
import { DEFAULT_AGENT_ID } from "@/features/agents/agent";
import { findAgent } from "@/features/agents/agents";
import { findChat } from "@/features/chats/chats";
import { lineupFrom, readCatalogue } from "@/features/models/catalogue";
import { log } from "@/platform/log";
import { outliveRequest } from "@/platform/outlive";
import { patiently } from "@/platform/patiently";
import { NOT_RUN } from "./answerer";
import { endClaimedReply } from "./end-reply";
import { type Ending, settled, usageOf } from "./ending";
import { type AbandonedRun, claimAbandoned } from "./lease";
import { meterOpenAttempt } from "./metering";
import { RESUMED } from "./notes";
import { closeAllButText } from "./open-parts";
import { runReply } from "./runner";
import { RunningReply } from "./running-reply";
import { readLog } from "./stored-log";

/** A reply that has outlived this many takeovers may be what brings servers down. */
const MAX_TAKEOVERS = 2;

const INTERRUPTED: Ending = {
  status: "interrupted",
  error: { code: "interrupted", message: "The server stopped while this reply was being written." },
};

const OUTCOME_UNKNOWN =
  "The server stopped during this call, so it is not known whether it took effect. It was not run again.";

/** Takes over every reply that its runner has left, or only this one. Resolves once they are claimed. */
export async function takeOverAbandoned(runId?: number): Promise<void> {
  for (const run of await claimAbandoned(runId)) {
    outliveRequest(
      takeOver(run).catch((error: unknown) => log().error({ error }, "cannot take a reply over")),
    );
  }
}

/** Goes on with a reply from exactly what was committed. */
async function takeOver(run: AbandonedRun): Promise<void> {
  if (run.stopRequested) return patiently(() => endClaimedReply(run, { status: "stopped" }));
  if (run.isOld || run.lapses > MAX_TAKEOVERS)
    return patiently(() => endClaimedReply(run, INTERRUPTED));

  const logged = await patiently(() => readLog(run.id));
  if (!logged) return;
  const reply = new RunningReply(run, logged);
  try {
    const user = await patiently(() => findUser(run.userId));
    const chat = user && (await patiently(() => findChat(user, run.chatId)));
    if (!user || !chat) return reply.revoke();

    const agent = await patiently(() =>
      findAgent(user, reply.metadata.agent?.id ?? DEFAULT_AGENT_ID),
    );
    if (!agent) {
      reply.revoke();
      return await patiently(() => endClaimedReply(run, INTERRUPTED));
    }

    log().info({ chatId: chat.id, replyId: run.messageId, lapses: run.lapses }, "reply taken over");
    await meterOpenAttempt(run, reply.chunks, { outcome: "lost" });
    tidyUp(reply);
    const { model = "", provider = "" } = reply.metadata;
    const catalogue = await readCatalogue();
    const lineup = lineupFrom(catalogue, catalogue.recorded(model, provider) ?? catalogue.standard);
    await runReply({ user, chat, reply, agent, lineup });
  } catch (error) {
    reply.revoke();
    throw error;
  }
}

function tidyUp(reply: RunningReply): void {
  const { attempts, finishReason } = reply.metadata;
  if (finishReason) return;
  const mayHaveRun = attempts?.at(-1)?.outcome === "called_tools";
  reply.append(...closeAllButText(reply.chunks, mayHaveRun ? OUTCOME_UNKNOWN : NOT_RUN));
  reply.describe({
    attempts: settled(attempts, { outcome: "lost" }),
    usage: usageOf(reply.chunks),
  });
  reply.note(RESUMED);
  reply.showStatus("Resuming");
}
