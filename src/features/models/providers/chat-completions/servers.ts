import type { Quirk } from "@/features/models/quirks";

/** What is known of a Chat Completions server before it is asked. The rest is learned from errors. */
export interface Server {
  name: string;
  quirks?: Quirk[];
  /** A header that takes the key, besides `Authorization`. */
  keyHeader?: string;
  /** Its Claude models take Anthropic's cache marks. */
  takesCacheMarks?: boolean;
}

export const OPENROUTER: Server = { name: "OpenRouter", takesCacheMarks: true };
export const AI_GATEWAY: Server = { name: "Vercel AI Gateway" };

const BY_HOST: [RegExp, Server][] = [
  [/^openrouter\.ai$/, OPENROUTER],
  [/^ai-gateway\.vercel\.sh$/, AI_GATEWAY],
  [/^api\.deepseek\.com$/, { name: "DeepSeek", quirks: ["always-reasoning-back"] }],
  [/^api\.groq\.com$/, { name: "Groq", quirks: ["no-reasoning-back"] }],
  [/^api\.mistral\.ai$/, { name: "Mistral", quirks: ["no-reasoning-back"] }],
  [/^generativelanguage\.googleapis\.com$/, { name: "Gemini", quirks: ["always-signature"] }],
  [/\.azure\.com$/, { name: "Azure", keyHeader: "api-key" }],
  [/:11434$/, { name: "Ollama" }],
];

export function serverAt(baseUrl: string): Server {
  const { host } = new URL(baseUrl);
  return BY_HOST.find(([pattern]) => pattern.test(host))?.[1] ?? { name: "The model server" };
}
