import "server-only";
import { createAnthropic } from "@ai-sdk/anthropic";
import type { LanguageModelV4Middleware } from "@ai-sdk/provider";
import { wrapLanguageModel } from "ai";
import { z } from "zod";
import type { Client, Connection } from "@/features/models/provider";
import { fetchProviderJson, providerFetch } from "@/features/models/provider-fetch";
import { maybe, tokenCount } from "./model-entry";

const list = z.object({
  data: z.array(
    z.object({ id: z.string(), display_name: maybe(z.string()), max_input_tokens: tokenCount }),
  ),
});

/** Marks the instructions, which all chats share, and the prompt's end, where the next call's begins. */
const promptCaching: LanguageModelV4Middleware = {
  specificationVersion: "v4",
  async transformParams({ type, params }) {
    // A title or a summary is asked for once, and writing to the cache costs extra.
    if (type === "generate") return params;
    const providerOptions = { anthropic: { cacheControl: { type: "ephemeral" } } };
    const prompt = params.prompt.map((message, index, all) =>
      message.role === "system" || index === all.length - 1
        ? { ...message, providerOptions }
        : message,
    );
    return { ...params, prompt };
  },
};

export function anthropic({ apiKey, baseUrl: given }: Required<Connection>): Client {
  // Anthropic's own tools read the same setting, and take it without the version.
  const baseUrl = given.endsWith("/v1") ? given : `${given}/v1`;
  const client = createAnthropic({ apiKey, baseURL: baseUrl, fetch: providerFetch });
  const headers = { "x-api-key": apiKey, "anthropic-version": "2023-06-01" };
  return {
    name: "Anthropic",
    apiKey,
    baseUrl,
    async listModels(signal) {
      const { data } = list.parse(
        await fetchProviderJson(`${baseUrl}/models?limit=1000`, { headers, signal }),
      );
      return data.map(({ id, display_name, max_input_tokens }) => ({
        id,
        name: display_name || id,
        windowTokens: max_input_tokens,
      }));
    },
    languageModel: (id) => wrapLanguageModel({ model: client(id), middleware: promptCaching }),
  };
}
