import type { ReactNode } from "react";

/** How a tool's calls look in a chat. */
export interface ToolCard<Output = never, Input = never> {
  /** What the tool is doing, such as "Checking the weather". */
  activity: string;
  Result(props: { output: Output; input: Input }): ReactNode;
  /** Shown under the error. The input may be invalid, or JSON text that breaks off. */
  Failed?(props: { input: unknown }): ReactNode;
  /** For a tool that asks first: the question, and what the user should know before they answer. */
  approval?: { question: string; reason: string };
}
