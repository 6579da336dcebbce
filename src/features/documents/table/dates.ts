import type { Grid } from "./csv";

const YEAR_FIRST =
  /^(?<year>(19|20)\d\d)\/(?<month>0?[1-9]|1[0-2])\/(?<day>[0-3]?\d)(?<time> \d.*)?$/;
const DAY_FIRST = /^(?<day>[0-3]?\d)\.(?<month>0?[1-9]|1[0-2])\.(?<year>\d{4})(?<time> \d.*)?$/;
const PROVES_DAY_FIRST = /^(1[3-9]|2\d|3[01])\.(0?[1-9]|1[0-2])\.\d{4}/;
const PROVES_MONTH_FIRST = /^(0?[1-9]|1[0-2])\.(1[3-9]|2\d|3[01])\.\d{4}/;

/** Rewrites in place what cannot be misread: 2026/4/3, and 03.04.2026 in a table that shows the day to come first. */
export function makeDatesPlain([, ...rows]: Grid): void {
  const has = (pattern: RegExp) => rows.some((row) => row.some((cell) => pattern.test(cell)));
  const isDayFirst = has(PROVES_DAY_FIRST) && !has(PROVES_MONTH_FIRST);
  for (const row of rows) {
    for (const [index, cell] of row.entries()) {
      const date = YEAR_FIRST.exec(cell) ?? (isDayFirst ? DAY_FIRST.exec(cell) : null);
      const { year, month, day, time = "" } = date?.groups ?? {};
      if (year && month && day)
        row[index] = `${year}-${month.padStart(2, "0")}-${day.padStart(2, "0")}${time}`;
    }
  }
}
