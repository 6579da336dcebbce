import "server-only";
import { once } from "node:events";
import { NoSuchToolError, type ToolSet, tool } from "ai";
import { z } from "zod";
import type { User } from "@/features/accounts/tables";
import { estimateTokens } from "@/features/usage/tokens";
import { causesOf } from "@/platform/causes";
import { log } from "@/platform/log";
import { shorten } from "@/platform/text";
import { TOOLS } from "./registry";
import { type ToolDefinition, ToolError } from "./tool";

const TIME_LIMIT_MS = 30_000;
/** About what a tool's name and input schema take up in a prompt. */
const SCHEMA_TOKENS = 80;

export interface ToolCall {
  toolCallId: string;
  toolName: string;
  /** Already checked against the tool's schema. */
  input: unknown;
}

export interface Toolbox {
  /** For the model. The SDK only checks calls: the runner runs them, once they are in the log. */
  offered: ToolSet;
  /** An estimate of what `offered` takes up in a prompt. */
  tokens: number;
  /** Never throws. Every tool is under the same time limit and error handling. */
  run(call: ToolCall, signal: AbortSignal): Promise<{ output: unknown } | { errorText: string }>;
}

export function toolboxFor(user: User): Toolbox {
  const definitions = Object.entries(TOOLS).map(([name, create]): [string, ToolDefinition] => [
    name,
    create(user),
  ]);
  return {
    offered: Object.fromEntries(
      definitions.map(([name, { description, input }]) => [
        name,
        tool({ description, inputSchema: input }),
      ]),
    ),
    tokens: definitions.reduce(
      (sum, [, { description }]) => sum + estimateTokens(description) + SCHEMA_TOKENS,
      0,
    ),
    async run({ toolName, input }, stop) {
      const timeLimit = AbortSignal.timeout(TIME_LIMIT_MS);
      const signal = AbortSignal.any([stop, timeLimit]);
      try {
        const running = new Map(definitions).get(toolName)?.run(input, signal);
        const output = await Promise.race([running, once(signal, "abort")]);
        signal.throwIfAborted();
        return { output };
      } catch (error) {
        // This reaches the model and the page, so only words meant for them may pass.
        if (timeLimit.aborted)
          return { errorText: `The tool took more than ${TIME_LIMIT_MS / 1000} seconds.` };
        if (error instanceof ToolError) return { errorText: error.message };
        if (!stop.aborted) log().error({ error, tool: toolName }, "tool failed");
        return { errorText: "The tool failed unexpectedly." };
      }
    },
  };
}

/** Why a call cannot be run, for the model to mend and the user to read. */
export function describeInvalidCall(error: unknown): string {
  if (NoSuchToolError.isInstance(error))
    return `There is no tool named ${shorten(error.toolName, 80)}.`;
  const mismatch = causesOf(error).find((cause) => cause instanceof z.core.$ZodError);
  if (!mismatch) return "Its input is not valid JSON.";
  const problems = mismatch.issues.map(({ path, message }) =>
    [...path.map(String), message].join(": "),
  );
  return `Its input is not valid. ${problems.join("; ")}.`;
}
