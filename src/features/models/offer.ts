import type { ListedModel, Model, Provider } from "./provider";
import type { Choices } from "./tables";

// Which models are offered, and which one a name means. Decisions only; catalogue.ts fetches.

export interface Listing {
  provider: Provider;
  models: ListedModel[];
  /** Why the provider's own list could not be read. */
  failure?: unknown;
}

/** Among the first provider's models, the first of these to match picks the default, in its highest version. */
const SENSIBLE_DEFAULTS = [
  /^(openai\/)?gpt-\d+(\.\d+)?$/,
  /^gpt-4o$/,
  /^(anthropic\/)?claude-sonnet-\d+([-.]\d\d?)?$/,
  /^claude-sonnet-/,
  /^gemini-flash-latest$/,
  /^(google\/)?gemini-[\d.]+-flash$/,
];

export function modelsOf(listings: Listing[]): Model[] {
  const seen = new Set<string>();
  return listings.flatMap(({ provider, models }) =>
    models.flatMap(({ id: ownId, ...listed }) => {
      const qualified = `${provider.id}:${ownId}`;
      if (seen.has(qualified)) return [];
      const id = seen.has(ownId) ? qualified : ownId;
      seen.add(ownId).add(qualified);
      return { ...listed, id, ownId, provider };
    }),
  );
}

/** The name that means this model whatever other providers there are. */
export function fullNameOf({ provider, ownId }: Model): string {
  return `${provider.id}:${ownId}`;
}

/** Own ids come first, because some hold a colon themselves (`llama3:8b`). */
export function findModel(models: Model[], name: string | null | undefined): Model | undefined {
  return (
    models.find((model) => model.ownId === name) ??
    models.find((model) => fullNameOf(model) === name)
  );
}

/** Tells whose a model is when no list does, as while its provider is down. */
const FAMILIES = new Map([
  ["anthropic", /^claude-/],
  ["google", /^(gemini|gemma)-/],
]);

/** A model that its provider does not list, such as an Azure deployment. */
export function unlistedModel(name: string, providers: [Provider, ...Provider[]]): Model {
  const named = providers.find(({ id }) => name.startsWith(`${id}:`));
  const ownId = named ? name.slice(named.id.length + 1) : name;
  const provider =
    named ?? providers.find(({ id }) => FAMILIES.get(id)?.test(name)) ?? providers[0];
  return { id: name, ownId, name: ownId, provider };
}

/** The offered models, the default one first. A model that was chosen by name is offered, listed or not. */
export function offeredModels(
  listed: Model[],
  providers: [Provider, ...Provider[]],
  { standard, offered }: Choices,
): Model[] {
  const named = (name: string) => findModel(listed, name) ?? unlistedModel(name, providers);
  const allowed = offered.length > 0 ? offered.map(named) : listed;
  const first = standard ? named(standard) : allowed === listed && sensibleDefault(listed);
  return first ? [first, ...allowed.filter(({ id }) => id !== first.id)] : allowed;
}

function sensibleDefault(models: Model[]): Model | undefined {
  return SENSIBLE_DEFAULTS.flatMap((pattern) =>
    models
      .filter(({ ownId, provider }) => provider === models[0]?.provider && pattern.test(ownId))
      .sort((a, b) => b.ownId.localeCompare(a.ownId, "en", { numeric: true })),
  )[0];
}
