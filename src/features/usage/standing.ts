import { atMoment, inUnit } from "./figures";
import type { Budget } from "./tables";

/** How much of a budget is used. */
export interface Standing extends Pick<Budget, "period" | "unit" | "amount"> {
  isSite: boolean;
  used: number;
  resetsAt: string;
}

export const WARNING_SHARE = 0.8;

export function shareUsed({ used, amount }: Pick<Standing, "used" | "amount">): number {
  return amount === 0 ? 1 : used / amount;
}

/** Periods are UTC days and months, so that they begin at the same moment for everyone. */
export function periodAround(now: Date, period: Budget["period"]): { start: Date; end: Date } {
  const [year, month, day] = [now.getUTCFullYear(), now.getUTCMonth(), now.getUTCDate()];
  const at = (steps: number) =>
    new Date(period === "day" ? Date.UTC(year, month, day + steps) : Date.UTC(year, month + steps));
  return { start: at(0), end: at(1) };
}

/** The one to speak of: of those that are used up the last to reset, or else the fullest. */
export function mostPressing(standings: Standing[]): Standing | undefined {
  const fullness = (standing: Standing) => Math.min(1, shareUsed(standing));
  return standings
    .filter((standing) => shareUsed(standing) >= WARNING_SHARE)
    .sort((a, b) => fullness(b) - fullness(a) || b.resetsAt.localeCompare(a.resetsAt))[0];
}

export function describeStanding(standing: Standing, timeZone: string): string {
  const { isSite, period, unit, amount, resetsAt } = standing;
  const budget = `${period === "day" ? "daily" : "monthly"} budget of ${inUnit(amount, unit)}`;
  const share = shareUsed(standing);
  const howMuch = share >= 1 ? "up" : `${Math.floor(share * 100)}% of`;
  const subject = isSite ? `This site has used ${howMuch} its` : `You have used ${howMuch} your`;
  return `${subject} ${budget}. It resets on ${atMoment(resetsAt, timeZone)} (${timeZone}).`;
}
