import { amountIn } from "@/features/documents/table/numbers";

// A cell keeps every digit of its value, and of its format only what changes the meaning.

/** Of the formats that a workbook need not spell out, those that matter here. */
export const BUILT_IN_FORMATS: Record<string, string> = { 9: "0%", 10: "0.00%", 46: "[h]:mm:ss" };

const twoDigits = (number: number) => String(number).padStart(2, "0");

/** Excel shows 15 digits, and stores the noise of binary fractions beyond them. */
function numberText(value: number): string {
  return String(Number.isInteger(value) ? value : Number(value.toPrecision(15)));
}

export function cellText(value: unknown): string {
  if (typeof value === "number") return numberText(value);
  if (typeof value === "boolean") return value ? "TRUE" : "FALSE";
  if (!(value instanceof Date)) return String(value ?? "");
  const [day = "", time = ""] = new Date(Math.round(value.getTime() / 1000) * 1000)
    .toISOString()
    .split(/[T.]/);
  // A time alone is stored as one on Excel's first day.
  const isTime = /^(1899-12-3|1904-01-01)/.test(day);
  return [!isTime && day, (isTime || time !== "00:00:00") && time.replace(/:00$/, "")]
    .filter(Boolean)
    .join(" ");
}

/** How to write a duration, a percentage, a padded code or a sum of money. Other formats need nothing. */
export function writerFor(format: string): ((value: number) => string) | undefined {
  // The first section is for positive numbers. `_` and `*` pad by the character after them.
  const [section = ""] = format.replace(/[_*]./g, "").split(";");
  const code = section.replace(/"[^"]*"|\\./g, "");
  if (/\[(h+|m+|s+)\]/i.test(code)) return duration;
  if (code.includes("%")) return (value) => `${numberText(value * 100)}%`;

  const shown = section.replace(/\[\$([^\]-]*)[^\]]*\]|\[[^\]]*\]|["\\]/g, "$1").trim();
  if (/^0[0 -]*0$/.test(shown)) return (value) => padded(value, shown);

  const [, before = "", after = ""] = /^([^#0?]*)[#0?,. ]*[#0?]([^#0?]*)$/.exec(shown) ?? [];
  const [prefix = "", suffix = ""] = [before, after].map((side) => side.replace(/[\s()+-]/g, ""));
  const write = (value: number) => {
    const digits = numberText(Math.abs(value));
    const amount = /\p{Sc}$/u.test(prefix) ? prefix + digits : `${digits} ${prefix || suffix}`;
    return (value < 0 ? "-" : "") + amount;
  };
  return amountIn(write(1))?.unit ? write : undefined;
}

function duration(days: number): string {
  const seconds = Math.round(Math.abs(days) * 86_400);
  const time = `${Math.floor(seconds / 3600)}:${twoDigits(Math.floor(seconds / 60) % 60)}`;
  return `${days < 0 ? "-" : ""}${time}${seconds % 60 ? `:${twoDigits(seconds % 60)}` : ""}`;
}

function padded(value: number, pattern: string): string {
  const places = pattern.replace(/[^0]/g, "").length;
  const digits = [...String(value).padStart(places, "0")];
  if (!Number.isInteger(value) || value < 0 || digits.length > places) return numberText(value);
  return pattern.replace(/0/g, () => digits.shift() ?? "");
}
