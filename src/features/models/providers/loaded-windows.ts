import "server-only";
import { z } from "zod";
import { fetchProviderJson } from "@/features/models/provider-fetch";
import { tokenCount } from "./model-entry";

// Ollama and LM Studio choose a window when they load a model, and tell it only through their own
// APIs. It is worth asking: neither reliably reports an overflow.

type Windows = [id: string, tokens: number | undefined][];

const lmStudioInstance = z.object({
  id: z.string(),
  config: z.object({ context_length: tokenCount }),
});

/** By the owner that each gives its models. */
const OWN_APIS = new Map<string | undefined, { path: string; windows: z.ZodType<Windows> }>([
  [
    "library",
    {
      path: "api/ps",
      windows: z
        .object({ models: z.array(z.object({ model: z.string(), context_length: tokenCount })) })
        .transform(
          ({ models }): Windows => models.map((loaded) => [loaded.model, loaded.context_length]),
        ),
    },
  ],
  [
    "organization_owner",
    {
      path: "api/v1/models",
      windows: z
        .object({ models: z.array(z.object({ loaded_instances: z.array(lmStudioInstance) })) })
        .transform(
          ({ models }): Windows =>
            models
              .flatMap((model) => model.loaded_instances)
              .map(({ id, config }) => [id, config.context_length]),
        ),
    },
  ],
]);

export async function loadedWindows(
  baseUrl: string,
  models: { owned_by?: string }[],
  init: RequestInit,
): Promise<Map<string, number | undefined>> {
  const api = models.map(({ owned_by }) => OWN_APIS.get(owned_by)).find(Boolean);
  if (!api || !baseUrl.endsWith("/v1")) return new Map();
  const body = await fetchProviderJson(new URL(api.path, baseUrl).href, init).catch(
    () => undefined,
  );
  return new Map(api.windows.safeParse(body).data);
}
