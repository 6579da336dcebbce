import "server-only";
import { log } from "@/platform/log";
import { processWide } from "@/platform/process-wide";
import type { Listing } from "./offer";
import type { Provider } from "./provider";

const FRESH_MS = 60_000;
const TIMEOUT_MS = 4000;

interface Entry {
  latest?: Listing;
  readAt: number;
  reading?: Promise<Listing>;
}

const entries = processWide("model-listings", () => new Map<string, Entry>());

/**
 * A provider's models. Once a list is known it is served at once and renewed behind the scenes, so a
 * slow provider never holds up a page or a message. Until then every caller asks again.
 */
export function listingOf(provider: Provider): Promise<Listing> | Listing {
  const entry = entries.get(provider.id) ?? { readAt: 0 };
  entries.set(provider.id, entry);

  const { latest } = entry;
  const known = latest && latest.models.length > 0;
  if (known && Date.now() - entry.readAt < FRESH_MS) return latest;
  entry.reading ??= read(provider, latest).then((listing) => {
    Object.assign(entry, { latest: listing, readAt: Date.now(), reading: undefined });
    return listing;
  });
  return latest && (known || timedOut(latest)) ? latest : entry.reading;
}

// A provider that hangs is waited for once only.
function timedOut({ failure }: Listing): boolean {
  return failure instanceof Error && failure.name === "TimeoutError";
}

async function read(provider: Provider, previous: Listing | undefined): Promise<Listing> {
  try {
    return { provider, models: await provider.listModels(AbortSignal.timeout(TIMEOUT_MS)) };
  } catch (error) {
    if (!previous?.failure) log().warn({ error, provider: provider.id }, "cannot list models");
    return { provider, models: previous?.models ?? [], failure: error };
  }
}
