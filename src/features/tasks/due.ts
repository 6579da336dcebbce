const ISO = /^([12]\d{3}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|[+-]\d\d:?\d\d)?)?$/i;
/** For a date with no time. */
const MORNING = "09:00";

/** What the clocks of a zone show at a moment, as `2030-01-31T09:00:00`. */
export function wallClock(timeZone: string, moment: Date): string {
  return moment.toLocaleString("sv-SE", { timeZone }).replace(" ", "T");
}

/** The moment that an ISO date or time means. Without an offset, it is read on the zone's clocks. */
export function momentIn(timeZone: string, text: string): Date | undefined {
  const [, date = "", time = MORNING, offset] = ISO.exec(text.trim()) ?? [];
  const given = new Date(`${date}T${time}${offset ?? "Z"}`);
  // Date would take the 30th of February for a day in March.
  if (Number.isNaN(given.getTime()) || !new Date(date).toISOString().startsWith(date))
    return undefined;
  if (offset) return given;

  const wall = given.getTime();
  const aheadAt = (at: number) =>
    Date.parse(`${wallClock(timeZone, new Date(at))}Z`) - Math.floor(at / 1000) * 1000;
  // Twice, because the first guess may fall on the other side of a change of the clocks.
  return new Date(wall - aheadAt(wall - aheadAt(wall)));
}
