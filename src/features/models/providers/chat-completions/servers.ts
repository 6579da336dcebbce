import type { PresetId } from "@/features/models/presets";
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

const KNOWN: (Server & { preset?: PresetId; host: RegExp })[] = [
  { preset: "openrouter", host: /^openrouter\.ai$/, name: "OpenRouter", takesCacheMarks: true },
  { preset: "gateway", host: /^ai-gateway\.vercel\.sh$/, name: "Vercel AI Gateway" },
  {
    preset: "deepseek",
    host: /^api\.deepseek\.com$/,
    name: "DeepSeek",
    quirks: ["always-reasoning-back"],
  },
  { preset: "groq", host: /^api\.groq\.com$/, name: "Groq", quirks: ["no-reasoning-back"] },
  { preset: "mistral", host: /^api\.mistral\.ai$/, name: "Mistral", quirks: ["no-reasoning-back"] },
  { preset: "azure", host: /\.azure\.com$/, name: "Azure", keyHeader: "api-key" },
  { preset: "ollama", host: /:11434$/, name: "Ollama" },
  { host: /^generativelanguage\.googleapis\.com$/, name: "Gemini", quirks: ["always-signature"] },
];

/** By what it was connected as, or else by its address. */
export function serverFor(preset: PresetId, baseUrl: string): Server {
  const { host } = new URL(baseUrl);
  return (
    KNOWN.find((server) => server.preset === preset) ??
    KNOWN.find((server) => server.host.test(host)) ?? { name: "The model server" }
  );
}
