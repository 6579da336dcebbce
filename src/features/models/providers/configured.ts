import "server-only";
import { usualUrlOf } from "@/features/models/presets";
import type { Provider } from "@/features/models/provider";
import type { Settings } from "@/platform/settings-schema";
import { connect } from "./connect";

/** In the order in which their models are offered. */
const SETTINGS = [
  ["openai", "OPENAI_API_KEY", "OPENAI_BASE_URL"],
  ["anthropic", "ANTHROPIC_API_KEY", "ANTHROPIC_BASE_URL"],
  ["google", "GOOGLE_GENERATIVE_AI_API_KEY", "GOOGLE_GENERATIVE_AI_BASE_URL"],
  ["openrouter", "OPENROUTER_API_KEY", "OPENROUTER_BASE_URL"],
  ["gateway", "AI_GATEWAY_API_KEY", "AI_GATEWAY_BASE_URL"],
] as const;

/** The providers that the settings name. */
export function configuredProviders(given: Settings): Provider[] {
  return SETTINGS.flatMap(([id, keySetting, urlSetting]) => {
    const apiKey = given[keySetting];
    const baseUrl = given[urlSetting] ?? usualUrlOf(id);
    const isOtherServer = id === "openai" && baseUrl !== usualUrlOf(id);
    if (!apiKey && !isOtherServer) return [];
    return {
      ...connect(id, { baseUrl, apiKey }),
      id,
      keySetting,
      urlSetting: isOtherServer ? urlSetting : undefined,
    };
  });
}
