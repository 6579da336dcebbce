import type { Settings } from "@/platform/settings-schema";
import type { ListedModel, Model, Provider } from "./provider";

// Which models are offered, and which one a name means. Decisions only; catalogue.ts fetches.

export interface Listing {
  provider: Provider;
  models: ListedModel[];
  /** Why the provider's own list could not be read. */
  failure?: unknown;
}

/** The first of these that matches a model picks the default, the highest version winning. */
const SENSIBLE_DEFAULTS = [/^gpt-\d+(\.\d+)?$/, /^gpt-4o$/];

export function modelsOf(listings: Listing[]): Model[] {
  const seen = new Set<string>();
  return listings.flatMap(({ provider, models }) =>
    models.flatMap(({ id: ownId, name }) => {
      const qualified = `${provider.id}:${ownId}`;
      if (seen.has(qualified)) return [];
      const id = seen.has(ownId) ? qualified : ownId;
      seen.add(ownId).add(qualified);
      return { id, ownId, name, provider };
    }),
  );
}

/** Own ids come first, because some hold a colon themselves (`llama3:8b`). */
export function findModel(models: Model[], name: string | null | undefined): Model | undefined {
  return (
    models.find((model) => model.ownId === name) ??
    models.find((model) => `${model.provider.id}:${model.ownId}` === name)
  );
}

/** A model that its provider does not list, such as an Azure deployment. */
export function unlistedModel(name: string, providers: [Provider, ...Provider[]]): Model {
  const named = providers.find(({ id }) => name.startsWith(`${id}:`));
  const ownId = named ? name.slice(named.id.length + 1) : name;
  return { id: name, ownId, name: ownId, provider: named ?? providers[0] };
}

/** The offered models, the default one first. A model that the settings name is offered, listed or not. */
export function offeredModels(
  listed: Model[],
  providers: [Provider, ...Provider[]],
  { DEFAULT_MODEL, ALLOWED_MODELS }: Pick<Settings, "DEFAULT_MODEL" | "ALLOWED_MODELS">,
): Model[] {
  const named = (name: string) => findModel(listed, name) ?? unlistedModel(name, providers);
  const allowed = ALLOWED_MODELS.length > 0 ? ALLOWED_MODELS.map(named) : listed;
  const first = DEFAULT_MODEL
    ? named(DEFAULT_MODEL)
    : allowed === listed && sensibleDefault(listed);
  return first ? [first, ...allowed.filter(({ id }) => id !== first.id)] : allowed;
}

function sensibleDefault(models: Model[]): Model | undefined {
  return SENSIBLE_DEFAULTS.flatMap((pattern) =>
    models
      .filter(({ ownId }) => pattern.test(ownId))
      .sort((a, b) => b.ownId.localeCompare(a.ownId, "en", { numeric: true })),
  )[0];
}
