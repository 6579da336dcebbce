import "server-only";
import { setTimeout as sleep } from "node:timers/promises";
import type { LanguageModelUsage } from "ai";
import type { Attempt, Message, MessageMetadata, Note } from "@/features/chats/message";
import { type Diagnosis, diagnose, wasTurnedDown } from "@/features/models/diagnosis";
import { describeFailure, type Failure, inWords } from "@/features/models/failure";
import type { Habits } from "@/features/models/habits";
import type { Quirk } from "@/features/models/quirks";
import { type Move, nextMove } from "@/features/models/recovery";
import { callAttributes } from "@/features/usage/meter";
import { log } from "@/platform/log";
import { isShuttingDown } from "@/platform/shutdown";
import { callModel, type Step } from "./call-model";
import { fold } from "./chunks";
import { meterOpenAttempt } from "./metering";
import { cutFile, fewerTools, wentWithout } from "./notes";
import { closeAllButText } from "./open-parts";
import type { Prompt, Prompter } from "./prompt/prompter";
import type { RunningReply } from "./running-reply";
import { StepWriter } from "./step-writer";
import type { ToolUse } from "./tool-use";

export const NOT_RUN = "The model's answer broke off, so this call was not run.";

const WAITING_FOR: Partial<Record<Diagnosis["kind"], string>> = {
  rate_limit: "is limiting requests",
  overloaded: "is overloaded",
  network: "cannot be reached",
};

interface Setting {
  reply: RunningReply;
  habits: Habits;
  prompter: Prompter;
  /** For the reply, if this model gets to say anything. */
  note?: Note;
  onText(): void;
}

export interface Defeat {
  failure: Failure;
  mayFallBack: boolean;
}

/** One model's part in a reply: each step is tried until it succeeds or the model is of no more use. */
export class Answerer {
  readonly #setting: Setting;
  readonly #learned: Quirk[] = [];

  constructor(setting: Setting) {
    this.#setting = setting;
  }

  async takeStep(use: ToolUse): Promise<Step | Defeat> {
    const { reply, habits, prompter } = this.#setting;
    const { model, quirks } = habits;
    for (const moves: Move[] = []; ; ) {
      const message = await fold(reply.chunks);
      const prompt = await prompter.build(message, use);
      const result = await this.#attempt(message, prompt, use);
      if (!("kind" in result)) return result;

      const move = nextMove(result, { quirks, moves, ...prompter.leeway(message, prompt) });
      moves.push(move);
      if (move.kind === "adapt") {
        this.#learned.push(move.quirk);
        await habits.learnQuirk(move.quirk);
      } else if (move.kind === "shrink") {
        await prompter.shrink(prompt, result.windowTokens);
      } else if (move.kind === "retry") {
        const trouble = WAITING_FOR[result.kind] ?? "failed";
        reply.showStatus(
          `${model.provider.name} ${trouble}. Trying again in ${inWords(move.waitMs)}`,
        );
        await sleep(move.waitMs, undefined, { signal: reply.signal });
        reply.showStatus("Trying again");
      } else {
        return {
          failure: describeFailure(result, model.provider),
          mayFallBack: move.kind === "fall-back",
        };
      }
    }
  }

  /** One model call, recorded with the reply from before it is made. */
  async #attempt(message: Message, prompt: Prompt, use: ToolUse): Promise<Step | Diagnosis> {
    const { reply, habits, onText } = this.#setting;
    const { model } = habits;
    const earlier = reply.metadata.attempts ?? [];
    let attempt: Attempt = {
      model: model.id,
      provider: model.provider.id,
      firstPart: message.parts.length,
      promptTokens: prompt.tokens,
    };
    reply.signal.throwIfAborted();
    reply.describeSoon({ attempts: [...earlier, attempt] });
    const span = reply.span.child(
      `chat ${model.ownId}`,
      callAttributes({ ...attempt, model: model.ownId, purpose: "reply" }),
    );
    const startedAt = Date.now();
    let reported: LanguageModelUsage | undefined;

    async function settle(
      outcome: string,
      also?: MessageMetadata,
      wasRefused = false,
    ): Promise<void> {
      const ms = Date.now() - startedAt;
      const whileOpen = [...reply.chunks];
      // In one batch with the call's last words, so that no takeover goes on with a finished answer.
      reply.describe({ attempts: [...earlier, { ...attempt, outcome, ms }], ...also });
      // The words go out first.
      await reply.committed();
      await meterOpenAttempt(reply.run, whileOpen, {
        outcome,
        totalMs: ms,
        called: model,
        span,
        reported,
        wasRefused,
      });
    }

    try {
      const step = await callModel({
        reply,
        writer: new StepWriter(reply, message.parts, earlier.length + 1),
        habits,
        prompt,
        tools: use === "withdrawn" ? undefined : prompt.offered.tools,
        use,
        onOutput: () => {
          attempt = { ...attempt, firstTokenMs: Date.now() - startedAt };
          reply.describe({ attempts: [...earlier, attempt] });
          this.#introduce(prompt);
        },
        onText,
        onUsage(usage) {
          reported = usage;
        },
      });
      const finishReason = step.reachedLimit ? "length" : "stop";
      await (step.calledTools ? settle("called_tools") : settle("answered", { finishReason }));
      return step;
    } catch (error) {
      if (reply.signal.aborted) await settle(isShuttingDown() ? "lost" : "stopped");
      reply.signal.throwIfAborted();
      const hasOutput = attempt.firstTokenMs !== undefined;
      const diagnosis = diagnose(error);
      // A connection that drops after words were shown is reported, as only the user can tell what is missing.
      if (diagnosis.kind === "network" && hasOutput) diagnosis.kind = "cut_off";
      else if (diagnosis.kind === "cut_off" && !hasOutput) diagnosis.kind = "empty_reply";
      const { kind: failure, status } = diagnosis;
      log().warn(
        { error, replyId: reply.run.messageId, model: model.id, failure, status },
        "model call failed",
      );
      reply.append(...closeAllButText(reply.chunks, NOT_RUN));
      await settle(failure, {}, !hasOutput && wasTurnedDown(diagnosis));
      return diagnosis;
    }
  }

  /** Says who is answering, and what they have to do without. */
  #introduce({ hidesImages, cutsFiles, offered }: Prompt): void {
    const { reply, habits, note } = this.#setting;
    const { model, quirks } = habits;
    const firstTokenMs =
      reply.metadata.timings?.firstTokenMs ??
      Math.max(0, Date.now() - reply.run.startedAt.getTime());
    reply.showStatus("");
    reply.describe({ model: model.id, provider: model.provider.id, timings: { firstTokenMs } });

    // A parameter is mentioned when it is first refused; missing tools or images, every time.
    const told = [...quirks].filter((quirk) =>
      quirk.endsWith("-images")
        ? hidesImages
        : quirk === "no-tools"
          ? offered.leftOut > 0
          : this.#learned.includes(quirk),
    );
    const shortfalls = [
      cutsFiles && cutFile(model),
      offered.leftOut > 0 && !quirks.has("no-tools") && fewerTools(model, offered.leftOut),
    ];
    for (const each of [note, ...shortfalls, ...told.map((quirk) => wentWithout(quirk, model))])
      if (each) reply.note(each);
  }
}
