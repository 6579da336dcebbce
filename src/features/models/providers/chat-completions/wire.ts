import type { JSONObject } from "@ai-sdk/provider";

// The fields of Chat Completions that Parley touches itself. The AI SDK validates them afterwards.

export type ReasoningField = "reasoning" | "reasoning_content";

interface WireToolCall {
  id?: string;
  function?: { name?: string; arguments?: unknown };
  extra_content?: { google?: { thought_signature?: string } };
}

export interface WireMessage {
  role?: string;
  content?: unknown;
  reasoning?: string | null;
  reasoning_content?: string | null;
  reasoning_details?: JSONObject[] | null;
  tool_calls?: WireToolCall[] | null;
  function_call?: WireToolCall["function"] | null;
  extra_content?: WireToolCall["extra_content"];
}

export interface WireEvent {
  object?: string;
  error?: unknown;
  choices?: { delta?: WireMessage; message?: WireMessage; finish_reason?: string | null }[] | null;
  usage?: unknown;
  x_groq?: { usage?: unknown; error?: unknown };
}

export interface WireRequest {
  [parameter: string]: unknown;
  messages?: WireMessage[];
}
