import "server-only";
import { z } from "zod";
import type { ListedModel, Prices } from "@/features/models/provider";
import { fetchProviderJson } from "@/features/models/provider-fetch";
import type { Quirk } from "@/features/models/quirks";
import { loadedWindows } from "./loaded-windows";
import { isChatModelName, maybe, tokenCount } from "./model-entry";

const words = maybe(z.array(z.string()));

// Dollars for one token, as text. OpenRouter says "-1" where it does not know.
const price = maybe(
  z
    .string()
    .min(1)
    .transform((perToken) => Number((Number(perToken) * 1e6).toPrecision(12)))
    .pipe(z.number().nonnegative()),
);

// Each server adds fields of its own to OpenAI's bare ids.
const entry = z.object({
  id: z.string(),
  name: maybe(z.string()),
  display_name: maybe(z.string()),
  owned_by: maybe(z.string()),
  type: maybe(z.string()),
  active: maybe(z.boolean()),
  context_length: tokenCount,
  context_window: tokenCount,
  max_context_length: tokenCount,
  max_model_len: tokenCount,
  // Not `n_ctx_train`, which is what the model could do and not what is served.
  meta: maybe(z.object({ n_ctx: tokenCount })),
  pricing: maybe(
    z.object({
      prompt: price,
      completion: price,
      input: price,
      output: price,
      input_cache_read: price,
    }),
  ),
  input_modalities: words,
  supported_parameters: words,
  architecture: maybe(z.object({ input_modalities: words, output_modalities: words })),
  capabilities: maybe(
    z.object({ completion_chat: maybe(z.boolean()), function_calling: maybe(z.boolean()) }),
  ),
});

type Entry = z.output<typeof entry>;

// Ollama answers `null` while it has no models.
const list = z.object({ data: z.array(entry).nullable() });

/** The chat models behind `GET {baseUrl}/models`. */
export async function listOpenAiModels(baseUrl: string, init: RequestInit): Promise<ListedModel[]> {
  const entries = list.parse(await fetchProviderJson(`${baseUrl}/models`, init)).data ?? [];
  const loaded = await loadedWindows(baseUrl, entries, init);
  return entries.filter(isForChat).map((model) => ({
    id: model.id,
    name: model.display_name || model.name || model.id.replace(/^\/.*\//, ""),
    windowTokens: loaded.get(model.id) ?? windowOf(model),
    prices: pricesOf(model),
    quirks: quirksOf(model),
  }));
}

function isForChat({ id, type, active, architecture, capabilities }: Entry): boolean {
  if (active === false || /^(embedding|image|video|rerank|speech|transcri)/.test(type ?? ""))
    return false;
  if (architecture?.output_modalities?.includes("text") === false) return false;
  return capabilities?.completion_chat ?? isChatModelName(id);
}

function windowOf(model: Entry): number | undefined {
  return (
    model.context_length ??
    model.context_window ??
    model.max_model_len ??
    model.max_context_length ??
    model.meta?.n_ctx
  );
}

function pricesOf({ pricing }: Entry): Prices | undefined {
  const input = pricing?.prompt ?? pricing?.input;
  const output = pricing?.completion ?? pricing?.output;
  if (input === undefined || output === undefined) return undefined;
  return { input, cachedInput: pricing?.input_cache_read, output };
}

function quirksOf(model: Entry): Quirk[] {
  const inputs = model.architecture?.input_modalities ?? model.input_modalities;
  const hasTools =
    model.capabilities?.function_calling ?? model.supported_parameters?.includes("tools");
  return [
    ...(hasTools === false ? (["no-tools"] as const) : []),
    ...(inputs?.includes("image") === false ? (["no-images"] as const) : []),
  ];
}
