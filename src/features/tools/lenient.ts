import type { z } from "zod";

const MAX_ROUNDS = 3;

function mended(value: unknown, expected: string): unknown {
  if (value === null) return undefined;
  if (expected === "string") return typeof value === "number" ? String(value) : value;
  try {
    return typeof value === "string" ? JSON.parse(value) : value;
  } catch {
    return value;
  }
}

/**
 * Parses a model's input, taking what it plainly meant: `null` for a field that it leaves out, and a number,
 * a truth value or a list written as text. Refusing those would cost a step each.
 */
export function parseLeniently<Schema extends z.ZodType>(
  schema: Schema,
  given: unknown,
): z.ZodSafeParseResult<z.output<Schema>> {
  const root = { input: structuredClone(given) };
  let result = schema.safeParse(root.input);
  for (let round = 0; result.error && round < MAX_ROUNDS; round++) {
    for (const issue of result.error.issues) {
      if (issue.code !== "invalid_type" && issue.code !== "invalid_value") continue;
      const path: PropertyKey[] = ["input", ...issue.path];
      const key = path.pop() ?? "";
      const parent = Object(path.reduce((at: unknown, step) => Object(at)[step], root));
      parent[key] = mended(parent[key], issue.code === "invalid_type" ? issue.expected : "string");
    }
    result = schema.safeParse(root.input);
  }
  return result;
}
