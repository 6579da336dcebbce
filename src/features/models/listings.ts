import "server-only";
import { log } from "@/platform/log";
import { processWide } from "@/platform/process-wide";
import type { Listing } from "./offer";
import type { Provider } from "./provider";

const FRESH_MS = 60_000;
const FAILED_FRESH_MS = 5000;
const TIMEOUT_MS = 4000;

interface Entry {
  latest?: Listing;
  readAt: number;
  reading?: Promise<Listing>;
}

// A provider that an admin has changed is a new object, and so starts with no list.
const entries = processWide("model-listings", () => new WeakMap<Provider, Entry>());

/**
 * Each provider's models. Once any model is known, lists are served at once and renewed behind the
 * scenes, so a slow provider never holds up a page or a message. Until then every caller asks again.
 */
export function listingsOf(providers: Provider[]): Promise<Listing[]> {
  const hasModels = providers.some((provider) => entries.get(provider)?.latest?.models.length);
  return Promise.all(providers.map((provider) => listingOf(provider, hasModels)));
}

/** For an admin, who wants to know how the providers are now. */
export async function renewListings(providers: Provider[]): Promise<void> {
  await Promise.all(
    providers.map((provider) => {
      const entry = entries.get(provider);
      return entry?.latest && !timedOut(entry.latest) && renew(provider, entry);
    }),
  );
}

function renew(provider: Provider, entry: Entry): Promise<Listing> {
  entry.reading ??= read(provider, entry.latest).then((listing) => {
    Object.assign(entry, { latest: listing, readAt: Date.now(), reading: undefined });
    return listing;
  });
  return entry.reading;
}

function listingOf(provider: Provider, hasModels: boolean): Promise<Listing> | Listing {
  const entry = entries.get(provider) ?? { readAt: 0 };
  entries.set(provider, entry);

  const { latest } = entry;
  const freshMs = latest?.models.length ? FRESH_MS : FAILED_FRESH_MS;
  if (latest && hasModels && Date.now() - entry.readAt < freshMs) return latest;
  const reading = renew(provider, entry);
  return latest && (hasModels || timedOut(latest)) ? latest : reading;
}

// A provider that hangs is waited for once only.
function timedOut({ failure }: Listing): boolean {
  return failure instanceof Error && failure.name === "TimeoutError";
}

async function read(provider: Provider, previous: Listing | undefined): Promise<Listing> {
  try {
    const listed = await provider.listModels(AbortSignal.timeout(TIMEOUT_MS));
    // A local server tells a model's window only while that model is loaded.
    const known = new Map(previous?.models.map(({ id, windowTokens }) => [id, windowTokens]));
    const models = listed.map((model) => ({
      ...model,
      windowTokens: model.windowTokens ?? known.get(model.id),
    }));
    return { provider, models };
  } catch (error) {
    if (!previous?.failure) log().warn({ error, provider: provider.id }, "cannot list models");
    return { provider, models: previous?.models ?? [], failure: error };
  }
}
