import "server-only";
import { createOpenAICompatible } from "@ai-sdk/openai-compatible";
import { wrapLanguageModel } from "ai";
import type { Client, Connection } from "@/features/models/provider";
import { providerFetch } from "@/features/models/provider-fetch";
import { listOpenAiModels } from "@/features/models/providers/openai-model-list";
import { CLIENT_NAME, Echo } from "./echo";
import { mendEvents } from "./events";
import { adaptRequest, withCacheMarks } from "./request";
import type { Server } from "./servers";

/** Any server that speaks OpenAI's Chat Completions. */
export function chatCompletions({ apiKey, baseUrl }: Connection, server: Server): Client {
  const headers: Record<string, string> = apiKey
    ? { Authorization: `Bearer ${apiKey}`, ...(server.keyHeader && { [server.keyHeader]: apiKey }) }
    : {};

  return {
    apiKey,
    baseUrl,
    name: server.name,
    listModels: (signal) => listOpenAiModels(baseUrl, { headers, signal }),
    languageModel(id, learned) {
      const quirks = new Set([...(server.quirks ?? []), ...learned]);
      const echo = new Echo();
      let isStreamed = false;
      const client = createOpenAICompatible({
        name: CLIENT_NAME,
        baseURL: baseUrl,
        headers,
        includeUsage: true,
        transformRequestBody(request) {
          isStreamed = request.stream === true;
          const caches = isStreamed && server.takesCacheMarks && id.startsWith("anthropic/");
          return adaptRequest(caches ? withCacheMarks(request) : request, quirks);
        },
        async fetch(url, init) {
          const response = await providerFetch(url, init);
          if (!isStreamed || !response.ok || !response.body) return response;
          return new Response(mendEvents(response.body, echo), response);
        },
      });
      return wrapLanguageModel({ model: client.chatModel(id), middleware: echo.middleware });
    },
  };
}
