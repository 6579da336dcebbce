import "server-only";
import type { Provider } from "@/features/models/provider";
import type { Settings } from "@/platform/settings-schema";
import { anthropic } from "./anthropic";
import { chatCompletions } from "./chat-completions/provider";
import { AI_GATEWAY, OPENROUTER } from "./chat-completions/servers";
import { google } from "./google";
import { OPENAI_URL, openAi } from "./openai";

/** The providers that the settings name, in the order in which their models are offered. */
export function configuredProviders(given: Settings): Provider[] {
  return [
    openAiOrCompatible(given),
    given.ANTHROPIC_API_KEY &&
      anthropic({
        apiKey: given.ANTHROPIC_API_KEY,
        baseUrl: given.ANTHROPIC_BASE_URL ?? "https://api.anthropic.com/v1",
      }),
    given.GOOGLE_GENERATIVE_AI_API_KEY &&
      google({
        apiKey: given.GOOGLE_GENERATIVE_AI_API_KEY,
        baseUrl:
          given.GOOGLE_GENERATIVE_AI_BASE_URL ?? "https://generativelanguage.googleapis.com/v1beta",
      }),
    given.OPENROUTER_API_KEY &&
      chatCompletions({
        id: "openrouter",
        server: OPENROUTER,
        keySetting: "OPENROUTER_API_KEY",
        apiKey: given.OPENROUTER_API_KEY,
        baseUrl: given.OPENROUTER_BASE_URL ?? "https://openrouter.ai/api/v1",
      }),
    given.AI_GATEWAY_API_KEY &&
      chatCompletions({
        id: "gateway",
        server: AI_GATEWAY,
        keySetting: "AI_GATEWAY_API_KEY",
        apiKey: given.AI_GATEWAY_API_KEY,
        baseUrl: given.AI_GATEWAY_BASE_URL ?? "https://ai-gateway.vercel.sh/v1",
      }),
  ].flatMap((provider) => provider || []);
}

function openAiOrCompatible({
  OPENAI_API_KEY: apiKey,
  OPENAI_BASE_URL: baseUrl = OPENAI_URL,
}: Settings): Provider | undefined {
  if (baseUrl !== OPENAI_URL)
    return chatCompletions({
      id: "openai",
      keySetting: "OPENAI_API_KEY",
      urlSetting: "OPENAI_BASE_URL",
      apiKey,
      baseUrl,
    });
  return apiKey ? openAi({ apiKey, baseUrl }) : undefined;
}
