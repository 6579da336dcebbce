/** Whether a step may call tools, must, is told that it has no steps left, or is not even shown them. */
export type ToolUse = "free" | "required" | "spent" | "withdrawn";
