/** `path` is a JSON Pointer. A `replace` one past the end of an array adds to that array. */
export type Patch =
  | { op: "append-text"; path: string; value: string }
  | { op: "replace"; path: string; value: unknown };

/** What turns one JSON value into another. No key may need escaping in a pointer. */
export function patchesBetween(before: unknown, after: unknown, path = ""): Patch[] {
  if (before === after) return [];
  if (typeof before === "string" && typeof after === "string" && after.startsWith(before))
    return [{ op: "append-text", path, value: after.slice(before.length) }];
  if (Array.isArray(before) && Array.isArray(after) && after.length >= before.length)
    return after.flatMap((item, at) => patchesBetween(before[at], item, `${path}/${at}`));
  if (isRecord(before) && isRecord(after) && isSameKind(before, after))
    return Object.keys(after).flatMap((key) =>
      patchesBetween(before[key], after[key], `${path}/${key}`),
    );
  return [{ op: "replace", path, value: after }];
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function isSameKind(a: Record<string, unknown>, b: Record<string, unknown>): boolean {
  return a.type === b.type && Object.keys(a).join() === Object.keys(b).join();
}
