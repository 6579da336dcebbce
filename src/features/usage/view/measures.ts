import { inDollars, inTime } from "@/features/usage/figures";
import type { Totals } from "@/features/usage/report";
import { grouped } from "@/platform/text";

export interface Measure {
  value: "spend" | "requests" | "tokens" | "speed";
  label: string;
  /** None where it is not known. */
  of(totals: Totals): number | null;
  written(totals: Totals): string;
  /** What a day without calls counts as. */
  idle: 0 | null;
}

const tokensOf = ({ inputTokens, outputTokens }: Totals) => inputTokens + outputTokens;
const about = ({ estimates }: Totals) => (estimates > 0 ? "≈ " : "");

export const MEASURES: [Measure, ...Measure[]] = [
  {
    value: "spend",
    label: "Spend",
    of: ({ costUsd }) => costUsd,
    written: (totals) =>
      totals.costUsd === null
        ? "unknown"
        : `${about(totals)}${inDollars(totals.costUsd)}${totals.unknownCosts > 0 ? " +" : ""}`,
    idle: 0,
  },
  {
    value: "requests",
    label: "Requests",
    of: ({ requests }) => requests,
    written: ({ requests }) => grouped(requests),
    idle: 0,
  },
  {
    value: "tokens",
    label: "Tokens",
    of: tokensOf,
    written: (totals) => about(totals) + grouped(tokensOf(totals)),
    idle: 0,
  },
  {
    value: "speed",
    label: "First token",
    of: ({ medianFirstTokenMs }) => medianFirstTokenMs,
    written: ({ medianFirstTokenMs }) => inTime(medianFirstTokenMs),
    idle: null,
  },
];
