import "server-only";
import type { z } from "zod";
import { isDatabaseUnreachable } from "./database";
import { type ApiError, apiError, Refusal, refuse } from "./errors";
import { log } from "./log";

export type Access = "anyone" | "user" | "admin";

/** Something a caller can ask of Parley. `route` and `action` expose it. */
export interface Operation<Input extends z.ZodType, Output> {
  access: Access;
  input: Input;
  /**
   * Input is read through a function, so that nothing is read from a caller who is turned away.
   * Only a route passes an API token on: a token can do nothing that is only an action.
   */
  perform(readInput: () => Promise<unknown>, apiToken?: string): Promise<Output>;
}

interface Definition<Caller, Input extends z.ZodType, Output> {
  input: Input;
  handler(caller: Caller, input: z.output<Input>): Promise<Output>;
}

/** Makes the function that defines operations for whoever `identify` lets through. */
export function operationsFor<Caller>(
  access: Access,
  identify: (apiToken?: string) => Promise<Caller>,
) {
  return <Input extends z.ZodType, Output>({
    input,
    handler,
  }: Definition<Caller, Input, Output>): Operation<Input, Output> => ({
    access,
    input,
    async perform(readInput, apiToken) {
      const caller = await identify(apiToken);
      return handler(caller, parseInput(input, await readInput()));
    },
  });
}

/** Defines an operation that needs no sign-in. */
export const publicOperation = operationsFor("anyone", async () => undefined);

const MAX_REPORTED_ISSUES = 10;

function parseInput<Input extends z.ZodType>(schema: Input, value: unknown): z.output<Input> {
  const parsed = schema.safeParse(value);
  if (parsed.success) return parsed.data;
  const [first, ...rest] = parsed.error.issues.slice(0, MAX_REPORTED_ISSUES).map(describeIssue);
  throw new Refusal([first ?? apiError("invalid_request", "The input is not valid."), ...rest]);
}

function describeIssue({ path, message }: z.core.$ZodIssue): ApiError {
  return apiError("invalid_request", message, path.map((step) => `/${String(step)}`).join(""));
}

/** What to tell the caller about anything an operation threw. Faults are logged here, once. */
export function toRefusal(error: unknown): Refusal {
  if (error instanceof Refusal) return error;
  if (isDatabaseUnreachable(error)) {
    log().warn({ error }, "database unreachable");
    return refuse("unavailable", "Parley cannot reach its database. Try again in a moment.", {
      headers: { "Retry-After": "2" },
    });
  }
  log().error({ error }, "operation failed");
  return refuse("internal", "Something went wrong on the server. Try again.");
}
