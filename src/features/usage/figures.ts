import { grouped } from "@/platform/text";
import type { Budget } from "./tables";

// How amounts are written, the same on every page and in every message.

const DOLLARS = new Intl.NumberFormat("en", {
  style: "currency",
  currency: "USD",
  maximumFractionDigits: 10,
});

/** A small amount keeps its digits, and never rounds to nothing. */
export function inDollars(usd: number): string {
  return DOLLARS.format(Number(usd < 1 ? usd.toPrecision(3) : usd.toFixed(2)));
}

export function inUnit(amount: number, unit: Budget["unit"]): string {
  return unit === "usd" ? inDollars(amount) : `${grouped(amount)} tokens`;
}

export function inTime(ms: number | null): string {
  if (ms === null) return "–";
  return ms < 1000 ? `${Math.round(ms)} ms` : `${(ms / 1000).toFixed(1)} s`;
}

export function atMoment(moment: string, timeZone: string): string {
  return new Intl.DateTimeFormat("en-GB", {
    timeZone,
    day: "numeric",
    month: "short",
    hour: "2-digit",
    minute: "2-digit",
  }).format(new Date(moment));
}
