import "server-only";
import { createGoogle } from "@ai-sdk/google";
import { defaultSettingsMiddleware, wrapLanguageModel } from "ai";
import { z } from "zod";
import type { Client, Connection } from "@/features/models/provider";
import { fetchProviderJson, providerFetch } from "@/features/models/provider-fetch";
import { isChatModelName, maybe, tokenCount } from "./model-entry";

const list = z.object({
  models: z
    .array(
      z.object({
        name: z.string(),
        displayName: maybe(z.string()),
        inputTokenLimit: tokenCount,
        supportedGenerationMethods: maybe(z.array(z.string())),
      }),
    )
    .default([]),
});

/** Older Gemini models, and Gemma, refuse to be asked for their thoughts. */
const THINKS = /^gemini-(?!1\.|2\.0)/;

const showThoughts = defaultSettingsMiddleware({
  settings: { providerOptions: { google: { thinkingConfig: { includeThoughts: true } } } },
});

export function google({ apiKey, baseUrl }: Required<Connection>): Client {
  const client = createGoogle({ apiKey, baseURL: baseUrl, fetch: providerFetch });
  const headers = { "x-goog-api-key": apiKey };
  return {
    name: "Google",
    apiKey,
    baseUrl,
    async listModels(signal) {
      const { models } = list.parse(
        await fetchProviderJson(`${baseUrl}/models?pageSize=1000`, { headers, signal }),
      );
      return models.flatMap(
        ({ name, displayName, inputTokenLimit, supportedGenerationMethods }) => {
          const id = name.replace(/^models\//, "");
          if (
            supportedGenerationMethods?.includes("generateContent") === false ||
            !isChatModelName(id)
          )
            return [];
          return { id, name: displayName || id, windowTokens: inputTokenLimit };
        },
      );
    },
    languageModel: (id) =>
      wrapLanguageModel({ model: client(id), middleware: THINKS.test(id) ? showThoughts : [] }),
  };
}
