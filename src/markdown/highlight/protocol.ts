export interface Token {
  text: string;
  color?: string;
}

export type Request =
  /** `code` begins with the block's last, unfinished line, or is all of it if the worker has none. */
  | { type: "highlight"; block: number; language: string; code: string }
  | { type: "forget"; block: number };

export interface Answer {
  block: number;
  /** One for each line of `code`, with its line break. None for an unknown language. */
  lines?: Token[][];
}
