import "server-only";
import { createOpenAI } from "@ai-sdk/openai";
import { defaultSettingsMiddleware, wrapLanguageModel } from "ai";
import type { Client, Connection } from "@/features/models/provider";
import { providerFetch } from "@/features/models/provider-fetch";
import { listOpenAiModels } from "./openai-model-list";

// OpenAI keeps every response unless told not to. Chats are kept here, and only here.
const keepNothing = defaultSettingsMiddleware({
  settings: { providerOptions: { openai: { store: false } } },
});

/** OpenAI itself, through the Responses API: its newer models take tools nowhere else. */
export function openAi({ apiKey, baseUrl }: Required<Connection>): Client {
  const client = createOpenAI({ apiKey, baseURL: baseUrl, fetch: providerFetch });
  return {
    name: "OpenAI",
    apiKey,
    baseUrl,
    listModels: (signal) =>
      listOpenAiModels(baseUrl, { headers: { Authorization: `Bearer ${apiKey}` }, signal }),
    languageModel: (id) =>
      wrapLanguageModel({ model: client.responses(id), middleware: keepNothing }),
  };
}
