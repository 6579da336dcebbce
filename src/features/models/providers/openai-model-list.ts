import "server-only";
import { z } from "zod";
import type { ListedModel } from "@/features/models/provider";
import { fetchProviderJson } from "@/features/models/provider-fetch";

const entry = z.object({
  id: z.string(),
  name: z.string().optional().catch(undefined),
  display_name: z.string().optional().catch(undefined),
});

// Ollama answers `null` while it has no models.
const list = z.object({ data: z.array(entry).nullable() });

// Most servers do not mark what is no chat model, so its name has to tell.
const NOT_FOR_CHAT =
  /embed|rerank|whisper|\btts\b|transcribe|dall-e|moderation|guard|realtime|\b(image|imagen|audio|sora|veo)\b|^(babbage|davinci)|turbo-instruct/i;

/** The chat models behind `GET {baseUrl}/models`. */
export async function listOpenAiModels(
  baseUrl: string,
  apiKey: string | undefined,
  signal: AbortSignal,
): Promise<ListedModel[]> {
  const headers = apiKey ? { Authorization: `Bearer ${apiKey}` } : undefined;
  const { data } = list.parse(await fetchProviderJson(`${baseUrl}/models`, { headers, signal }));
  return (data ?? [])
    .filter(({ id }) => !NOT_FOR_CHAT.test(id))
    .map(({ id, name, display_name }) => ({ id, name: display_name || name || id }));
}
