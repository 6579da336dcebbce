import "server-only";
import { type Tool, type ToolSet, tool } from "ai";
import type { User } from "@/features/accounts/tables";
import { log } from "@/platform/log";
import { TOOLS } from "./registry";
import { type ToolDefinition, ToolError } from "./tool";

const TIME_LIMIT_MS = 30_000;

/** The user's tools as the AI SDK takes them, each under the same time limit and error handling. */
export function toolSetFor(user: User): ToolSet {
  return Object.fromEntries(
    Object.entries(TOOLS).map(([name, create]) => [name, guarded(name, create(user))]),
  );
}

function guarded(name: string, definition: ToolDefinition): Tool {
  return tool({
    description: definition.description,
    inputSchema: definition.input,
    async execute(input, { abortSignal }) {
      const timeLimit = AbortSignal.timeout(TIME_LIMIT_MS);
      const signal = abortSignal ? AbortSignal.any([abortSignal, timeLimit]) : timeLimit;
      try {
        return await definition.run(input, signal);
      } catch (error) {
        // What is thrown here reaches the model and the page, so only words meant for them may pass.
        if (timeLimit.aborted)
          throw new ToolError(`The tool took more than ${TIME_LIMIT_MS / 1000} seconds.`);
        if (error instanceof ToolError || signal.aborted) throw error;
        log().error({ error, tool: name }, "tool failed");
        throw new ToolError("The tool failed unexpectedly.");
      }
    },
  });
}
