import "server-only";
import { type PresetId, usualUrlOf } from "@/features/models/presets";
import type { Client, Connection } from "@/features/models/provider";
import { anthropic } from "./anthropic";
import { chatCompletions } from "./chat-completions/provider";
import { serverFor } from "./chat-completions/servers";
import { google } from "./google";
import { openAi } from "./openai";

/** The client that speaks to this kind of provider. */
export function connect(preset: PresetId, { baseUrl, apiKey }: Connection): Client {
  if (apiKey && preset === "anthropic") return anthropic({ baseUrl, apiKey });
  if (apiKey && preset === "google") return google({ baseUrl, apiKey });
  if (apiKey && baseUrl === usualUrlOf("openai")) return openAi({ baseUrl, apiKey });
  return chatCompletions({ baseUrl, apiKey }, serverFor(preset, baseUrl));
}
