import { asText } from "./fields";

/** A stretch of a message, in Markdown. */
export interface Piece {
  type: "text" | "reasoning";
  text: string;
}

/** A node of the source's tree. One without a role, or with nothing to show, is hidden. */
export interface DraftNode {
  key: string;
  parentKey?: string;
  role?: "user" | "assistant";
  pieces: Piece[];
  createdAt?: Date;
  model?: string;
}

/** A conversation as its source gave it: the links between its nodes may be in any state. */
export interface Draft {
  source: string;
  id?: string;
  title?: string;
  createdAt?: Date;
  updatedAt?: Date;
  pinned?: boolean;
  archived?: boolean;
  leafKey?: string;
  /** Whether consecutive assistant nodes are one reply. */
  joinsReplies?: boolean;
  nodes: DraftNode[];
}

export function text(content = ""): Piece {
  return { type: "text", text: content };
}

export function reasoning(content = ""): Piece {
  return { type: "reasoning", text: content };
}

export function asRole(value: unknown): DraftNode["role"] {
  const role = asText(value)?.normalize("NFKC").toLowerCase().replace(/\W/g, "");
  if (role === "user" || role === "human") return "user";
  return role === "assistant" ? role : undefined;
}
