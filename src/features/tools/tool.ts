import type { z } from "zod";
import type { User } from "@/features/accounts/tables";

/** Every result opens with a sentence that states it, for the model and for the offline helper. */
export interface ToolResult {
  summary: string;
}

export interface ToolDefinition<Input = unknown, Output extends ToolResult = ToolResult> {
  /** One sentence. It is part of every prompt. */
  description: string;
  input: z.ZodType<Input>;
  /** The signal fires on Stop and at the time limit. */
  run(input: Input, signal: AbortSignal): Promise<Output>;
}

/** A tool is a function of the acting user, so it cannot act for anyone else. */
export function defineTool<Input, Output extends ToolResult>(
  create: (user: User) => ToolDefinition<Input, Output>,
) {
  return create;
}

export type OutputOf<Tool extends (user: User) => ToolDefinition> = Awaited<
  ReturnType<ReturnType<Tool>["run"]>
>;

/** A failure whose message tells the model, and the user, what to do about it. */
export class ToolError extends Error {}
