export function isTimeZone(name: string): boolean {
  try {
    new Intl.DateTimeFormat("en", { timeZone: name });
    return true;
  } catch {
    return false;
  }
}

/** Such as "31 Jan 2030". */
export function dayIn(timeZone: string, moment: Date | string): string {
  return new Date(moment).toLocaleDateString("en-GB", { timeZone, dateStyle: "medium" });
}

/** Such as "31 Jan 2030, 09:00". */
export function timeIn(timeZone: string, moment: Date | string): string {
  return new Date(moment).toLocaleString("en-GB", {
    timeZone,
    dateStyle: "medium",
    timeStyle: "short",
  });
}
