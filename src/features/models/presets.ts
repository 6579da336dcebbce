export interface Preset {
  name: string;
  /** Its usual address. One that has none shows `example` instead. */
  baseUrl?: string;
  example?: string;
  /** It runs on a machine of the operator's, and need not have a key. */
  isOwnServer?: boolean;
  /** What to call the models that have to be named, if it may not list them. */
  namedModels?: "Deployments" | "Models";
  /** Something that needs the key, where the list of models does not. */
  keyCheckPath?: string;
}

const TABLE = {
  openai: { name: "OpenAI", baseUrl: "https://api.openai.com/v1" },
  anthropic: { name: "Anthropic", baseUrl: "https://api.anthropic.com/v1" },
  google: { name: "Google", baseUrl: "https://generativelanguage.googleapis.com/v1beta" },
  openrouter: { name: "OpenRouter", baseUrl: "https://openrouter.ai/api/v1", keyCheckPath: "key" },
  gateway: {
    name: "Vercel AI Gateway",
    baseUrl: "https://ai-gateway.vercel.sh/v1",
    keyCheckPath: "credits",
  },
  groq: { name: "Groq", baseUrl: "https://api.groq.com/openai/v1" },
  mistral: { name: "Mistral", baseUrl: "https://api.mistral.ai/v1" },
  deepseek: { name: "DeepSeek", baseUrl: "https://api.deepseek.com/v1" },
  azure: {
    name: "Azure",
    example: "https://your-resource.openai.azure.com/openai/v1",
    namedModels: "Deployments",
  },
  ollama: { name: "Ollama", baseUrl: "http://localhost:11434/v1", isOwnServer: true },
  lmstudio: { name: "LM Studio", baseUrl: "http://localhost:1234/v1", isOwnServer: true },
  llamacpp: { name: "llama.cpp", baseUrl: "http://localhost:8080/v1", isOwnServer: true },
  vllm: { name: "vLLM", baseUrl: "http://localhost:8000/v1", isOwnServer: true },
  custom: {
    name: "Custom",
    example: "https://models.example.com/v1",
    isOwnServer: true,
    namedModels: "Models",
  },
} as const satisfies Record<string, Preset>;

export type PresetId = keyof typeof TABLE;

/** What the form for connecting a provider offers. */
export const PRESETS: Record<PresetId, Preset> = TABLE;

// `Object.keys` forgets which keys it was given.
export const PRESET_IDS = Object.keys(TABLE) as PresetId[];

export function usualUrlOf(id: Exclude<PresetId, "azure" | "custom">): string {
  return TABLE[id].baseUrl;
}
