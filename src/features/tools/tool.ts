import type { z } from "zod";
import type { User } from "@/features/accounts/tables";
import type { Sources } from "./sources";

export interface ToolResult {
  /** A sentence that states the result, for the model, the offline helper and exports. */
  summary: string;
  /** It holds the user's data from outside this chat, so a shared link leaves the call out. */
  isPrivate?: true;
}

/** What a tool knows of the chat that it is called in. */
export interface ToolContext {
  chatId: string;
  agentId: string;
  /** A result that is longer as JSON is cut short for the model. */
  maxLength: number;
  sources: Sources;
  /** For each document, by title. */
  versionsSeen: Map<string, number>;
}

export interface ToolDefinition<Input = unknown, Output extends ToolResult = ToolResult> {
  /** One sentence. It is part of every prompt. */
  description: string;
  input: z.ZodType<Input>;
  /** What it lacks, if it cannot be offered. */
  lacks?: string;
  /** Whether the user has to approve this call. */
  asksFirst?(input: Input, context: ToolContext): boolean;
  /** The signal fires on Stop and at the time limit. */
  run(input: Input, signal: AbortSignal, context: ToolContext): Promise<Output>;
}

/** A tool is a function of the acting user, so it cannot act for anyone else. Annotate that
 * parameter, or TypeScript will not infer the input's type. */
export function defineTool<Input, Output extends ToolResult>(
  create: (user: User) => ToolDefinition<Input, Output>,
) {
  return create;
}

type AnyTool = (user: User) => ToolDefinition;
export type InputOf<Tool extends AnyTool> = z.output<ReturnType<Tool>["input"]>;
export type OutputOf<Tool extends AnyTool> = Awaited<ReturnType<ReturnType<Tool>["run"]>>;

/** A failure whose message tells the model, and the user, what to do about it. */
export class ToolError extends Error {}

/** How much text a result can hold, at most `usual`, so that a small model can read on from where it ends. */
export function roomForText({ maxLength }: ToolContext, usual: number): number {
  return Math.floor(Math.max(200, Math.min(usual, maxLength * 0.85 - 500)));
}
