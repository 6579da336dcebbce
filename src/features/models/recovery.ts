import type { Diagnosis, FailureKind } from "./diagnosis";
import { type Quirk, type Quirks, quirkFor } from "./quirks";

// What to do about a failed model call. Decisions only.

const MAX_RETRIES = 2;
const MAX_SHRINKS = 4;
const FIRST_BACKOFF_MS = 1000;
const LONGEST_WAIT_MS = 70_000;

/** These say nothing about the request, so the same one may succeed a little later. */
const PASSING: FailureKind[] = ["rate_limit", "overloaded", "provider_error", "network"];
/** Servers refuse a feature under any of these. */
const REFUSING: FailureKind[] = ["refused", "unknown_model", "overloaded", "provider_error"];

export type Move =
  | { kind: "adapt"; quirk: Quirk }
  | { kind: "shrink" }
  | { kind: "retry"; waitMs: number }
  | { kind: "fall-back" }
  | { kind: "give-up" };

export interface Situation {
  quirks: Quirks;
  /** The moves made so far in this step, with this model. */
  moves: Move[];
  /** The prompt could be made smaller. */
  canShrink: boolean;
  /** The prompt is long enough to overflow a small model whose window is not known. */
  mayOverflowUnseen: boolean;
}

export function nextMove(diagnosis: Diagnosis, situation: Situation): Move {
  const { kind, text = "", retryAfterMs } = diagnosis;
  const { quirks, moves, canShrink, mayOverflowUnseen } = situation;
  const made = (move: Move["kind"]) => moves.filter(({ kind }) => kind === move).length;

  // Asking elsewhere for what a filter stopped is not Parley's choice to make.
  if (kind === "content_filter") return { kind: "give-up" };

  const quirk = REFUSING.includes(kind) && quirkFor(text, quirks);
  if (quirk) return { kind: "adapt", quirk };

  // LM Studio reports an overflow by sending nothing at all.
  const overflowed = kind === "context_overflow" || (kind === "empty_reply" && mayOverflowUnseen);
  if (overflowed && canShrink && made("shrink") < MAX_SHRINKS) return { kind: "shrink" };

  const waitMs = retryAfterMs ?? FIRST_BACKOFF_MS * 2 ** made("retry");
  return PASSING.includes(kind) && made("retry") < MAX_RETRIES && waitMs <= LONGEST_WAIT_MS
    ? { kind: "retry", waitMs }
    : { kind: "fall-back" };
}
