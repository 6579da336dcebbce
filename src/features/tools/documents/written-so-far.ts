/** The `content` of a call's input, also if that is JSON text that breaks off. */
export function contentSoFar(input: unknown): string {
  if (typeof input !== "string") return String(Object(input).content ?? "");
  const start = /"content"\s*:\s*"/.exec(input);
  if (!start) return "";
  const from = start.index + start[0].length;
  let end = from;
  while (end < input.length && input[end] !== '"') {
    const step = input[end] !== "\\" ? 1 : input[end + 1] === "u" ? 6 : 2;
    if (end + step > input.length) break;
    end += step;
  }
  const written = input.slice(from, end);
  try {
    return JSON.parse(`"${written}"`);
  } catch {
    return written;
  }
}
