// No source publishes a schema, so a field of an unexpected type is read as if it were absent.

export type Fields = Record<string, unknown>;

export function isFields(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function asFields(value: unknown): Fields {
  return isFields(value) ? value : {};
}

export function asList(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}

export function asRecords(value: unknown): Fields[] {
  return asList(value).filter(isFields);
}

/** An empty string counts as absent, so that `??` moves on to the next candidate. */
export function asText(value: unknown): string | undefined {
  return typeof value === "string" && value !== "" ? value : undefined;
}

export function asKey(value: unknown): string | undefined {
  return typeof value === "number" ? String(value) : asText(value);
}

const YEAR_2200_MS = Date.UTC(2200, 0);
const ZONELESS = /^\d{4}-\d\d-\d\d[T ]\d\d:\d\d(:\d\d(\.\d+)?)?$/;

/** From ISO text, or from seconds, milliseconds, microseconds or nanoseconds since 1970. */
export function asDate(value: unknown): Date | undefined {
  if (typeof value === "number") {
    let ms = value < 1e11 ? value * 1000 : value;
    for (let step = 0; step < 2 && ms >= 1e14; step++) ms /= 1000;
    return plausible(new Date(Math.round(ms)));
  }
  if (typeof value !== "string") return undefined;
  const text = value.trim();
  if (!/^\d{4}-\d\d-\d\d/.test(text)) return asDate(Number(text));
  // Left alone, a time without a zone would depend on where the server is.
  return plausible(new Date(ZONELESS.test(text) ? `${text}Z` : text));
}

export function plausible(date: Date): Date | undefined {
  return date.getTime() > 0 && date.getTime() < YEAR_2200_MS ? date : undefined;
}
