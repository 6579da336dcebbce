const DAY_MS = 24 * 60 * 60 * 1000;

/** The headings that the history is grouped under, by calendar day in the user's time zone. */
export function groupByDate<Item extends { updatedAt: string }>(
  items: Item[],
  now: Date,
  timeZone: string,
): [string, Item[]][] {
  const isoDate = new Intl.DateTimeFormat("en-CA", { timeZone });
  const month = new Intl.DateTimeFormat("en", { timeZone, month: "long", year: "numeric" });
  const dayNumber = (date: Date) => Date.parse(isoDate.format(date)) / DAY_MS;
  const today = dayNumber(now);

  function headingFor(date: Date): string {
    const daysAgo = today - dayNumber(date);
    if (daysAgo <= 0) return "Today";
    if (daysAgo === 1) return "Yesterday";
    if (daysAgo <= 7) return "Previous 7 days";
    return daysAgo <= 30 ? "Previous 30 days" : month.format(date);
  }

  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const heading = headingFor(new Date(item.updatedAt));
    groups.set(heading, [...(groups.get(heading) ?? []), item]);
  }
  return [...groups];
}
