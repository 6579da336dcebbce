import "server-only";
import type { ModelMessage } from "ai";
import type { Message } from "@/features/chats/message";
import type { Chat } from "@/features/chats/tables";
import type { Material } from "@/features/files/material";
import type { Habits } from "@/features/models/habits";
import type { Situation } from "@/features/models/recovery";
import { utilityModelFor } from "@/features/replies/ask";
import { leftOut } from "@/features/replies/notes";
import type { RunningReply } from "@/features/replies/running-reply";
import type { ToolUse } from "@/features/replies/tool-use";
import type { OfferedTools, Toolbox } from "@/features/tools/toolbox";
import { estimateTokens } from "@/features/usage/tokens";
import { log } from "@/platform/log";
import { patiently } from "@/platform/patiently";
import { settings } from "@/platform/settings";
import { fitsWhole, tellKnowledge } from "./attachments";
import { answerTokens, type Cut, chooseCut, type StoredSummary, turnsOf } from "./fit";
import { OUT_OF_STEPS } from "./instructions";
import {
  documentsIn,
  imageIn,
  type Rules,
  seesImages,
  tokensOf,
  toModelMessages,
} from "./model-messages";
import { readSummaries, summarise } from "./summaries";

const MAX_TOOL_LENGTH = 30_000;
const MAX_FILES_LENGTH = 60_000;
const MIN_LENGTH = 200;
/** The smallest window that a local server gives a model by default. */
const SMALL_WINDOW_TOKENS = 4096;

export interface Prompt {
  instructions: string;
  messages: ModelMessage[];
  offered: OfferedTools;
  /** An estimate, with the instructions and the tools. */
  tokens: number;
  /** It has a note in place of an image. */
  hidesImages: boolean;
  /** It has only the start of a file, and the model cannot read the rest. */
  cutsFiles: boolean;
}

interface Setting {
  chat: Chat;
  reply: RunningReply;
  instructions: string;
  history: Message[];
  material: Material;
  habits: Habits;
  toolbox: Toolbox;
}

/** Builds the prompts of one reply for one model, each fitted to that model's window. */
export class Prompter {
  readonly #setting: Setting;
  readonly #turns: Message[][];
  /** Lowered after an overflow, which shows that the estimate or the window was wrong. */
  #ceilingTokens = Number.POSITIVE_INFINITY;
  #toolCeilingTokens = Number.POSITIVE_INFINITY;
  #maySummarise = true;
  #use: ToolUse = "free";

  constructor(setting: Setting) {
    this.#setting = setting;
    this.#turns = turnsOf(setting.history);
  }

  async build(message: Message, use: ToolUse): Promise<Prompt> {
    const { chat, reply, history } = this.#setting;
    this.#use = use;
    const roomy = this.#rules();
    const whole = this.#prompt(history, message, roomy);
    if (whole.tokens - this.#fixedTokens <= this.#budget) {
      if (reply.metadata.leftOut) reply.describe({ leftOut: null });
      return whole;
    }

    const rules = this.#squeezed(message, roomy);
    const turns = this.#turns;
    const sizes = turns.map((turn) =>
      tokensOf(toModelMessages(turn, turn === turns.at(-1) ? message : undefined, rules)),
    );
    const stored = await patiently(() => readSummaries(chat, turns), reply.signal);
    const cut = chooseCut(sizes, this.#budget, stored);
    const summary = cut.summary?.text ?? (await this.#summarise(cut, stored));

    const throughId = turns[cut.turns - 1]?.at(-1)?.id;
    reply.describe({ leftOut: throughId ? { throughId, summarised: Boolean(summary) } : null });
    if (throughId && !cut.summary) reply.note(leftOut(Boolean(summary)));
    return this.#prompt(turns.slice(cut.turns).flat(), message, { ...rules, summary });
  }

  /** What could be done about an overflow of this prompt. */
  leeway(
    message: Message,
    { tokens, offered }: Prompt,
  ): Pick<Situation, "canShrink" | "mayOverflowUnseen"> {
    const tightest = within(this.#rules(), MIN_LENGTH);
    return {
      canShrink:
        offered.tokens > tokens / 2 ||
        this.#prompt(this.#turns.at(-1) ?? [], message, tightest).tokens < tokens,
      mayOverflowUnseen: !this.#setting.habits.windowTokens && tokens > SMALL_WINDOW_TOKENS,
    };
  }

  /** Makes the next prompt smaller than one that overflowed. */
  async shrink({ tokens }: Prompt, namedWindow: number | undefined): Promise<void> {
    const { habits, reply } = this.#setting;
    const isNews = namedWindow !== undefined && namedWindow !== habits.windowTokens;
    if (isNews) await habits.learnWindow(namedWindow);
    const target = tokens * (isNews ? 0.75 : 0.4);
    // Tools keep their third, of the window or else of the smaller prompt.
    if (!isNews) this.#toolCeilingTokens = target / 3;
    this.#ceilingTokens = Math.max(0, target - this.#fixedTokens);
    this.#maySummarise = true;
    reply.showStatus("Shortening the chat to fit the model");
  }

  /** How much of a tool's result reaches the model. */
  get maxToolLength(): number {
    return this.#rules().maxToolLength;
  }

  // Tools may take a third of the window.
  get #offered(): OfferedTools {
    const { habits, toolbox } = this.#setting;
    return toolbox.offer(
      habits.quirks.has("no-tools") ? 0 : Math.min(this.#toolCeilingTokens, windowOf(habits) / 3),
    );
  }

  get #canRead(): boolean {
    return Boolean(this.#offered.tools?.readDocument);
  }

  // An agent's files may take an eighth of the window.
  get #instructions(): string {
    const { instructions, material, habits } = this.#setting;
    const maxLength = Math.min(MAX_FILES_LENGTH, windowOf(habits) / 2, this.#ceilingTokens);
    return instructions + tellKnowledge(material.knowledge, { maxLength, canRead: this.#canRead });
  }

  get #fixedTokens(): number {
    return estimateTokens(this.#instructions) + this.#offered.tokens;
  }

  /** The room for messages. */
  get #budget(): number {
    const window = windowOf(this.#setting.habits);
    return Math.min(this.#ceilingTokens, window - answerTokens(window) - this.#fixedTokens);
  }

  // A tool's output may take a quarter of the budget, and a question's files half: a token is about four characters.
  #rules(): Rules {
    const { habits, material } = this.#setting;
    const { model } = habits;
    // Some providers refuse earlier tool calls in a request that has no tools.
    const hasTools = this.#offered.tools && this.#use !== "withdrawn";
    const quirks = hasTools ? habits.quirks : new Set([...habits.quirks, "no-tools" as const]);
    return {
      model,
      quirks,
      material,
      room: {
        maxLength: Math.floor(Math.max(MIN_LENGTH, Math.min(MAX_FILES_LENGTH, this.#budget * 2))),
        canRead: this.#canRead,
      },
      maxToolLength: Math.floor(Math.max(MIN_LENGTH, Math.min(MAX_TOOL_LENGTH, this.#budget))),
    };
  }

  /** Shortens the last turn's files, and what tools and the model wrote, until that fits. A question's own words are never cut. */
  #squeezed(message: Message, roomy: Rules): Rules {
    const lastTurn = this.#turns.at(-1) ?? [];
    let rules = roomy;
    for (let length = Math.floor(this.#budget * 2); length >= MIN_LENGTH; length >>= 1) {
      if (tokensOf(toModelMessages(lastTurn, message, rules)) <= this.#budget) break;
      rules = within(roomy, length);
    }
    return rules;
  }

  #prompt(history: Message[], message: Message, rules: Rules): Prompt {
    const messages = toModelMessages(history, message, rules);
    return {
      instructions:
        this.#instructions +
        (this.#use === "spent" || this.#use === "withdrawn" ? `\n\n${OUT_OF_STEPS}` : ""),
      messages,
      offered: this.#offered,
      tokens: tokensOf(messages) + this.#fixedTokens,
      hidesImages:
        !seesImages(rules.quirks) &&
        history.some(({ parts }) => parts.some((part) => imageIn(part, rules))),
      cutsFiles:
        !this.#canRead &&
        history.some((each) => {
          const [documents, room] = documentsIn(each, rules);
          return !documents.every((document) => fitsWhole(document, room));
        }),
    };
  }

  async #summarise(cut: Cut, stored: StoredSummary[]): Promise<string | undefined> {
    if (cut.summaryTokens === 0 || !this.#maySummarise) return undefined;
    const { chat, reply, habits } = this.#setting;
    try {
      const summariser = await utilityModelFor(habits.model);
      if (!summariser) return undefined;
      reply.showStatus("Summarising earlier messages");
      const ceiling =
        summariser.model.id === habits.model.id
          ? this.#ceilingTokens * 2
          : Number.POSITIVE_INFINITY;
      return await summarise({
        chat,
        turns: this.#turns.slice(0, cut.turns),
        stored,
        summariser,
        windowTokens: Math.min(ceiling, windowOf(summariser)),
        maxTokens: cut.summaryTokens,
        signal: reply.signal,
      });
    } catch (error) {
      this.#maySummarise = false;
      log().info({ error, chatId: chat.id }, "no summary; leaving turns out instead");
      return undefined;
    } finally {
      reply.showStatus("Thinking");
    }
  }
}

function windowOf({ windowTokens }: Habits): number {
  return windowTokens ?? settings().MODEL_WINDOW_TOKENS;
}

function within(rules: Rules, length: number): Rules {
  const { maxToolLength, room } = rules;
  return {
    ...rules,
    maxToolLength: Math.min(maxToolLength, length),
    maxReplyLength: length,
    room: room && { ...room, maxLength: Math.min(room.maxLength, length) },
  };
}
