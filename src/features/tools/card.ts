import type { ReactNode } from "react";

/** How a tool's calls look in a chat. */
export interface ToolCard<Output = never> {
  /** What the tool is doing, such as "Checking the weather". */
  activity: string;
  Result(props: { output: Output }): ReactNode;
}
