import "server-only";
import type { Provider } from "@/features/models/provider";
import type { Settings } from "@/platform/settings-schema";
import { chatCompletions } from "./chat-completions";
import { OPENAI_URL, openAi } from "./openai";

/** The providers that the settings name, in the order in which their models are offered. */
export function configuredProviders({
  OPENAI_API_KEY: apiKey,
  OPENAI_BASE_URL: baseUrl = OPENAI_URL,
}: Settings): Provider[] {
  if (baseUrl !== OPENAI_URL) return [chatCompletions({ apiKey, baseUrl })];
  return apiKey ? [openAi({ apiKey, baseUrl })] : [];
}
