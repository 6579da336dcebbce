import "server-only";
import { AsyncLocalStorage } from "node:async_hooks";
import { createOpenAICompatible } from "@ai-sdk/openai-compatible";
import type { LanguageModelV4, LanguageModelV4Middleware } from "@ai-sdk/provider";
import { wrapLanguageModel } from "ai";
import type { Client, Connection } from "@/features/models/provider";
import { providerFetch } from "@/features/models/provider-fetch";
import { listOpenAiModels } from "@/features/models/providers/openai-model-list";
import type { Quirks } from "@/features/models/quirks";
import { CLIENT_NAME, Echo } from "./echo";
import { mendEvents } from "./events";
import { adaptRequest, withCacheMarks } from "./request";
import type { Server } from "./servers";

interface Call {
  quirks: Quirks;
  /** Only for one that is streamed. */
  echo?: Echo;
}

/** Any server that speaks OpenAI's Chat Completions. */
export function chatCompletions({ apiKey, baseUrl }: Connection, server: Server): Client {
  const headers: Record<string, string> = apiKey
    ? { Authorization: `Bearer ${apiKey}`, ...(server.keyHeader && { [server.keyHeader]: apiKey }) }
    : {};

  // The SDK's client takes a millisecond to make, so there is one for each model, and its hooks find their call here.
  const current = new AsyncLocalStorage<Call>();
  const clients = new Map<string, LanguageModelV4>();
  const sdk = createOpenAICompatible({
    name: CLIENT_NAME,
    baseURL: baseUrl,
    headers,
    includeUsage: true,
    transformRequestBody(request) {
      const { quirks, echo }: Call = current.getStore() ?? { quirks: new Set() };
      const caches = echo && server.takesCacheMarks && request.model.startsWith("anthropic/");
      return adaptRequest(caches ? withCacheMarks(request) : request, quirks);
    },
    async fetch(url, init) {
      const echo = current.getStore()?.echo;
      const response = await providerFetch(url, init);
      if (!echo || !response.ok || !response.body) return response;
      return new Response(mendEvents(response.body, echo), response);
    },
  });

  return {
    apiKey,
    baseUrl,
    name: server.name,
    listModels: (signal) => listOpenAiModels(baseUrl, { headers, signal }),
    languageModel(id, learned) {
      const quirks = new Set([...(server.quirks ?? []), ...learned]);
      const echo = new Echo();
      const asCall: LanguageModelV4Middleware = {
        specificationVersion: "v4",
        wrapGenerate: ({ doGenerate }) => current.run({ quirks }, doGenerate),
        wrapStream: ({ doStream }) => current.run({ quirks, echo }, doStream),
      };
      const model = clients.get(id) ?? sdk.chatModel(id);
      clients.set(id, model);
      return wrapLanguageModel({ model, middleware: [echo.middleware, asCall] });
    },
  };
}
