import "server-only";
import { unstable_rethrow } from "next/navigation";
import type { z } from "zod";
import type { Result } from "./errors";
import { type Operation, toRefusal } from "./operation";

/** Exposes an operation as a Server Action. Next itself refuses actions from another origin. */
export function action<Input extends z.ZodType, Output>(operation: Operation<Input, Output>) {
  return async (input: z.input<Input>): Promise<Result<Output>> => {
    try {
      return { value: await operation.perform(async () => input) };
    } catch (error) {
      // `redirect()` works by throwing.
      unstable_rethrow(error);
      return { errors: toRefusal(error).errors };
    }
  };
}
