import "server-only";
import { once } from "node:events";
import { jsonSchema, NoSuchToolError, type Tool, type ToolSet, tool } from "ai";
import { z } from "zod";
import type { User } from "@/features/accounts/tables";
import { estimateTokens } from "@/features/usage/tokens";
import { causesOf } from "@/platform/causes";
import { Refusal } from "@/platform/errors";
import { log } from "@/platform/log";
import { shorten } from "@/platform/text";
import { parseLeniently } from "./lenient";
import type { KnownTool } from "./offer";
import { type ToolContext, ToolError } from "./tool";

const TIME_LIMIT_MS = 30_000;

export interface ToolCall {
  toolCallId: string;
  toolName: string;
  input: unknown;
}

export interface OfferedTools {
  /** For the model. The SDK only checks calls: the runner runs them, once they are in the log. */
  tools: ToolSet | undefined;
  /** An estimate of what they take up in a prompt. */
  tokens: number;
  /** How many did not fit. */
  leftOut: number;
}

export interface Toolbox {
  /** As many as fit, in their order. */
  offer(maxTokens: number): OfferedTools;
  needsApproval(call: ToolCall, context: ToolContext): boolean;
  /** Never throws. Every tool is under the same time limit and error handling. */
  run(
    call: ToolCall,
    signal: AbortSignal,
    context: ToolContext,
  ): Promise<{ output: unknown } | { errorText: string }>;
}

interface Described {
  name: string;
  tool: Tool;
  tokens: number;
}

/** By input. A built-in tool's is the same for everyone, and slow to turn into JSON Schema. */
const described = new WeakMap<object, Described>();

function describe({ name, description, input, jsonSchema: given }: KnownTool): Described {
  const known = described.get(input);
  if (known?.name === name) return known;
  const { $schema: _, ...own } = given
    ? {}
    : z.toJSONSchema(input, { io: "input", target: "draft-7" });
  const schema: object = given ?? own;
  const validate = (value: unknown) => {
    const { data, error } = parseLeniently(input, value);
    return error ? { success: false as const, error } : { success: true as const, value: data };
  };
  const made = {
    name,
    tool: tool({ description, inputSchema: jsonSchema(schema, { validate }) }),
    tokens: estimateTokens(JSON.stringify([name, description, schema])),
  };
  described.set(input, made);
  return made;
}

export function toolboxOf(user: User, tools: KnownTool[]): Toolbox {
  const named = (name: string) => tools.find((each) => each.name === name);
  const sized = tools.map(describe);
  return {
    offer(maxTokens) {
      let tokens = 0;
      const fitting = sized.filter((each) => {
        const fits = tokens + each.tokens <= maxTokens;
        if (fits) tokens += each.tokens;
        return fits;
      });
      const set = Object.fromEntries(fitting.map(({ name, tool }) => [name, tool]));
      return {
        tools: fitting.length > 0 ? set : undefined,
        tokens,
        leftOut: sized.length - fitting.length,
      };
    },
    needsApproval: ({ toolName, input }, context) =>
      !user.allowedTools.includes(toolName) &&
      (named(toolName)?.asksFirst?.(input, context) ?? false),

    async run({ toolName, input }, stop, context) {
      const timeLimit = AbortSignal.timeout(TIME_LIMIT_MS);
      const signal = AbortSignal.any([stop, timeLimit]);
      try {
        // A call that waited for approval may have outlived its tool, or that tool's schema.
        const known = named(toolName);
        if (!known) throw new ToolError("This tool is no longer available, so it was not run.");
        const output = await Promise.race([
          known.run(known.input.parse(input), signal, context),
          once(signal, "abort"),
        ]);
        signal.throwIfAborted();
        return { output };
      } catch (error) {
        // This reaches the model and the page, so only words meant for them may pass.
        if (timeLimit.aborted)
          return { errorText: `The tool took more than ${TIME_LIMIT_MS / 1000} seconds.` };
        if (error instanceof ToolError || error instanceof Refusal)
          return { errorText: error.message };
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
