import "server-only";
import type { User } from "@/features/accounts/tables";
import { refuse } from "@/platform/errors";
import { shorten } from "@/platform/text";
import { diagnose } from "./diagnosis";
import { describeFailure, type Failure } from "./failure";
import { listingsOf } from "./listings";
import { type Offer, toModelOption } from "./model-option";
import {
  findModel,
  fullNameOf,
  type Listing,
  modelsOf,
  offeredModels,
  unlistedModel,
} from "./offer";
import { offlineHelper } from "./offline-helper/provider";
import type { Model, Provider } from "./provider";
import { corrected, setup } from "./setup";

export interface Catalogue {
  /** What users can pick from, the default first. */
  models: Model[];
  /** What each provider offers, or why that could not be read. */
  listings: Listing[];
  /** No provider is configured, and the offline helper stands in. */
  offline: boolean;
  /** What to say when there is no model to offer. */
  problem: Failure;
  /** The model for someone who has picked none. There is none while its provider's list cannot be read. */
  standard: Model | undefined;
  /** An offered model, or one that may be on a list that cannot be read just now. */
  offered(name: string | null | undefined): Model | undefined;
  /** For titles, summaries and suggestions, if one was chosen. Like the fallbacks, it need not be offered. */
  utility: Model | undefined;
  fallbacks: Model[];
  /** The model that a stored reply names, unless its provider is gone. */
  recorded(name: string, providerId: string): Model | undefined;
}

export async function readCatalogue(): Promise<Catalogue> {
  const { providers: connected, choices, offersNone, corrections } = await setup.get();
  const [first, ...others] = connected;
  const providers: [Provider, ...Provider[]] = [first ?? offlineHelper, ...others];
  const listings = await listingsOf(providers);
  const correct = (model: Model) => corrected(model, corrections);
  const listed = modelsOf(listings);
  // A name that no list has is most likely on one that is missing. Taking it for another provider's
  // would send a chat where its user did not choose to.
  const silent = listings
    .filter(({ failure, models }) => failure && models.length === 0)
    .map(({ provider }) => provider);
  const [likeliest = providers[0]] = silent;
  const guesses: [Provider, ...Provider[]] = [likeliest, ...providers];
  const chosen = offeredModels(listed, guesses, choices).map(correct);
  const models = first
    ? chosen.slice(0, offersNone ? Number(Boolean(choices.standard)) : undefined)
    : listed;
  const isOpenOffer = choices.offered.length === 0 && !offersNone;
  const named = (name: string) => correct(findModel(listed, name) ?? unlistedModel(name, guesses));

  const failed = listings.find(({ failure }) => failure);
  const problem: Failure = failed
    ? describeFailure(diagnose(failed.failure), failed.provider)
    : {
        code: "no_model",
        message: offersNone
          ? "No model is offered. An admin can choose some under Admin → Models."
          : `${providers[0].name} lists no chat model. Add one there, or name one in DEFAULT_MODEL.`,
      };
  return {
    models,
    listings,
    offline: !first,
    problem,
    standard:
      isOpenOffer && !choices.standard && silent.includes(providers[0]) ? undefined : models[0],
    offered(name) {
      const guess =
        name && isOpenOffer && isModelName(name) ? unlistedModel(name, guesses) : undefined;
      return (
        findModel(models, name) ??
        (guess && silent.includes(guess.provider) ? correct(guess) : undefined)
      );
    },
    utility: first && choices.utility ? named(choices.utility) : undefined,
    fallbacks: first ? choices.fallbacks.map(named) : [],
    recorded(name, providerId) {
      const provider = providers.find(({ id }) => id === providerId);
      const own = listed.filter((model) => model.provider === provider);
      return provider && correct(findModel(own, name) ?? unlistedModel(name, [provider]));
    },
  };
}

function isModelName(name: string): boolean {
  return /^[!-~]{1,200}$/.test(name) && !name.includes("..");
}

export function requireModel({ offered }: Catalogue, name: string): Model {
  const model = offered(name);
  if (model) return model;
  throw refuse(
    "unknown_model",
    `The model "${shorten(name, 80)}" is not offered here. Pick another.`,
    { pointer: "/model" },
  );
}

/** The model that the user last picked, if it is still offered, or else the default. */
function usualModel({ offered, standard }: Catalogue, user: User): Model | undefined {
  return offered(user.model) ?? standard;
}

/** The models to try for a reply, in order; and what to say if there is none. */
export interface Lineup {
  models: Model[];
  problem: Failure;
}

export function lineupFrom({ fallbacks, problem }: Catalogue, first: Model | undefined): Lineup {
  const all = first ? [first, ...fallbacks] : fallbacks;
  const models = new Map(all.map((model) => [fullNameOf(model), model]));
  return { models: [...models.values()], problem };
}

/** The lineup for a message. It may be empty: a provider that is down must not cost the question. */
export async function chosenLineup(user: User, name?: string | null): Promise<Lineup> {
  const catalogue = await readCatalogue();
  if (!name) return lineupFrom(catalogue, usualModel(catalogue, user));
  return lineupFrom(
    catalogue,
    catalogue.models.length > 0 ? requireModel(catalogue, name) : undefined,
  );
}

export function toOffer(catalogue: Catalogue, user: User): Offer {
  return {
    models: catalogue.models.map(toModelOption),
    usual: usualModel(catalogue, user)?.id ?? null,
  };
}
