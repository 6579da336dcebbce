import "server-only";
import { createOpenAICompatible } from "@ai-sdk/openai-compatible";
import type { Provider } from "@/features/models/provider";
import { providerFetch } from "@/features/models/provider-fetch";
import { listOpenAiModels } from "./openai-model-list";

/** Any server that speaks OpenAI's Chat Completions. */
export function chatCompletions({
  apiKey,
  baseUrl,
}: {
  apiKey?: string;
  baseUrl: string;
}): Provider {
  const client = createOpenAICompatible({
    name: "compatible",
    apiKey,
    baseURL: baseUrl,
    includeUsage: true,
    fetch: providerFetch,
  });
  return {
    id: "openai",
    name: "The model server",
    keySetting: "OPENAI_API_KEY",
    listModels: (signal) => listOpenAiModels(baseUrl, apiKey, signal),
    languageModel: (id) => client.chatModel(id),
  };
}
