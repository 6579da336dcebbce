export const SECONDS = 5;
export const MEMORY_MB = 128;
export const MAX_OUTPUT_LENGTH = 10_000;

export interface Run {
  /** What it logged. */
  output: string;
  /** Its last expression. */
  value?: string;
  error?: string;
}
