import type { Message } from "@/features/chats/message";

// How a branch is made to fit a window. Decisions only.

const MAX_ANSWER_TOKENS = 8000;
const MAX_SUMMARY_TOKENS = 2000;
/** With less room than this, a summary would say nothing. */
const MIN_SUMMARY_TOKENS = 100;

/** How much of a window is kept free for the answer. */
export function answerTokens(windowTokens: number): number {
  return Math.min(MAX_ANSWER_TOKENS, Math.floor(windowTokens / 4));
}

/** A question and what followed it. Turns are only ever left out whole. */
export function turnsOf(history: Message[]): Message[][] {
  const turns: Message[][] = [];
  for (const message of history) {
    const last = turns.at(-1);
    if (last && message.role !== "user") last.push(message);
    else turns.push([message]);
  }
  return turns;
}

export interface StoredSummary {
  /** How many turns it covers, from the first. */
  turns: number;
  tokens: number;
  text: string;
}

export interface Cut {
  /** How many turns are left out, from the first. */
  turns: number;
  /** The stored summary that covers exactly those. */
  summary?: StoredSummary;
  /** Otherwise, the room for a new one; 0 if there is none. */
  summaryTokens: number;
}

/** Where to cut turns of these sizes, the last of which is always kept. */
export function chooseCut(turnTokens: number[], budget: number, summaries: StoredSummary[]): Cut {
  const from = new Array<number>(turnTokens.length + 1).fill(0);
  for (let turn = turnTokens.length - 1; turn >= 0; turn--)
    from[turn] = (from[turn + 1] ?? 0) + (turnTokens[turn] ?? 0);
  const kept = (turns: number) => from[turns] ?? 0;
  const lastTurn = turnTokens.length - 1;
  if (kept(0) <= budget || lastTurn < 1) return { turns: 0, summaryTokens: 0 };

  const summary = summaries
    .toSorted((a, b) => a.turns - b.turns)
    .find(({ turns, tokens }) => turns <= lastTurn && tokens + kept(turns) <= budget);
  if (summary) return { turns: summary.turns, summary, summaryTokens: 0 };

  // Cutting down to half leaves room to grow, so the prompt's start then stays the same for many turns.
  let turns = 1;
  while (turns < lastTurn && kept(turns) > budget / 2) turns++;
  const room = Math.floor(Math.min(MAX_SUMMARY_TOKENS, budget / 4, budget - kept(turns)));
  return { turns, summaryTokens: room < MIN_SUMMARY_TOKENS ? 0 : room };
}
