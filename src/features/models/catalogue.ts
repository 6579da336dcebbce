import "server-only";
import type { User } from "@/features/accounts/tables";
import { refuse } from "@/platform/errors";
import { processWide } from "@/platform/process-wide";
import { settings } from "@/platform/settings";
import { shorten } from "@/platform/text";
import { diagnose } from "./diagnosis";
import { describeFailure, type Failure } from "./failure";
import { listingsOf } from "./listings";
import { findModel, modelsOf, offeredModels, unlistedModel } from "./offer";
import { offlineHelper } from "./offline-helper/provider";
import type { Model, Provider } from "./provider";
import { configuredProviders } from "./providers/configured";

export interface Catalogue {
  /** What users can pick from, the default first. */
  models: Model[];
  /** No provider is configured, and the offline helper stands in. */
  offline: boolean;
  /** What to say when there is no model to offer. */
  problem: Failure;
  /** Any model that the operator names in a setting, offered or not. */
  named(name: string): Model;
  /** The model that a stored reply names, unless its provider is gone. */
  recorded(name: string, providerId: string): Model | undefined;
}

export async function readCatalogue(): Promise<Catalogue> {
  const [first, ...others] = processWide("providers", () => configuredProviders(settings()));
  const providers: [Provider, ...Provider[]] = [first ?? offlineHelper, ...others];
  const listings = await listingsOf(providers);
  const listed = modelsOf(listings);
  const models = first ? offeredModels(listed, providers, settings()) : listed;

  const failed = listings.find(({ failure }) => failure);
  const problem: Failure = failed
    ? describeFailure(diagnose(failed.failure), failed.provider)
    : {
        code: "no_model",
        message: `${providers[0].name} lists no chat model. Add one there, or name one in DEFAULT_MODEL.`,
      };
  return {
    models,
    offline: !first,
    problem,
    named: (name) => findModel(listed, name) ?? unlistedModel(name, providers),
    recorded(name, providerId) {
      const provider = providers.find(({ id }) => id === providerId);
      const own = listed.filter((model) => model.provider === provider);
      return provider && (findModel(own, name) ?? unlistedModel(name, [provider]));
    },
  };
}

export function requireModel({ models }: Catalogue, name: string): Model {
  const model = findModel(models, name);
  if (model) return model;
  throw refuse(
    "unknown_model",
    `The model "${shorten(name, 80)}" is not offered here. Pick another.`,
    { pointer: "/model" },
  );
}

/** The model that the user last picked, if it is still offered, or else the default. */
export function usualModel({ models }: Catalogue, user: User): Model | undefined {
  return findModel(models, user.model) ?? models[0];
}

/** The models to try for a reply, in order; and what to say if there is none. */
export interface Lineup {
  models: Model[];
  problem: Failure;
}

export function lineupFrom(catalogue: Catalogue, first: Model | undefined): Lineup {
  const fallbacks = catalogue.offline ? [] : settings().FALLBACK_MODELS.map(catalogue.named);
  const all = first ? [first, ...fallbacks] : fallbacks;
  const models = new Map(all.map((model) => [`${model.provider.id}:${model.ownId}`, model]));
  return { models: [...models.values()], problem: catalogue.problem };
}

/** The lineup for a message. It may be empty: a provider that is down must not cost the question. */
export async function chosenLineup(user: User, name?: string | null): Promise<Lineup> {
  const catalogue = await readCatalogue();
  const usual = usualModel(catalogue, user);
  return lineupFrom(catalogue, usual && name ? requireModel(catalogue, name) : usual);
}
