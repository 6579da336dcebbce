import "server-only";
import { workApart } from "@/platform/apart";
import { Refusal } from "@/platform/errors";

// Apart, because a schema's patterns are a user's own and may take for ever.
const VALIDATOR = { name: "validator", seconds: 5, heapMb: 128, compiles: true };

async function problemsWith(
  input: { schema: object; value?: unknown },
  signal?: AbortSignal,
): Promise<string | undefined> {
  try {
    return (await workApart<string[]>(VALIDATOR, input, signal)).join("; ") || undefined;
  } catch (error) {
    if (error instanceof Refusal) return error.message;
    throw error;
  }
}

export function problemWithSchema(schema: object): Promise<string | undefined> {
  return problemsWith({ schema });
}

/** The value in a model's answer, or what is wrong with it. A code fence around it is no fault. */
export async function readAnswer(
  text: string,
  schema: object,
  signal: AbortSignal,
): Promise<{ value: unknown } | { problem: string }> {
  let value: unknown;
  try {
    value = JSON.parse(text.trim().replace(/^```\w*\s|```$/g, ""));
  } catch {
    return { problem: "The answer is not JSON, or not JSON alone" };
  }
  const problem = await problemsWith({ schema, value }, signal);
  return problem ? { problem } : { value };
}
