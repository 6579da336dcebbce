import "server-only";
import { readCatalogue } from "@/features/models/catalogue";
import { diagnose } from "@/features/models/diagnosis";
import { describeFailure } from "@/features/models/failure";
import { renewListings } from "@/features/models/listings";
import { fullNameOf, modelsOf } from "@/features/models/offer";
import type { PresetId } from "@/features/models/presets";
import { publishedPrices } from "@/features/models/prices";
import type { Prices } from "@/features/models/provider";
import { setup } from "@/features/models/setup";
import type { Choices, Correction } from "@/features/models/tables";
import { fixedChoices } from "./choices";

/** A provider as an admin sees it. It never holds the key. */
export interface ProviderSummary {
  prefix: string;
  name: string;
  baseUrl: string;
  models: number;
  problem?: string;
  /** For one from the settings: the setting. */
  setting?: string;
  /** For one that can be changed. */
  stored?: { id: string; preset: PresetId; hasKey: boolean; modelIds: string[] };
}

export interface ModelSummary {
  /** As `provider:id`. */
  id: string;
  name: string;
  providerName: string;
  /** These two are what is known without the correction. */
  windowTokens?: number;
  prices?: Prices;
  correction?: Correction;
}

export interface Overview {
  providers: ProviderSummary[];
  models: ModelSummary[];
  choices: Choices;
  offersNone: boolean;
  /** The default model, chosen or not. */
  defaultModel: string | undefined;
  fixed: ReturnType<typeof fixedChoices>;
}

export async function readOverview(): Promise<Overview> {
  const { providers, rows, choices, offersNone, corrections } = await setup.get();
  await renewListings(providers);
  const catalogue = await readCatalogue();
  const listings = catalogue.offline ? [] : catalogue.listings;
  const { models: offered, standard, utility, fallbacks } = catalogue;
  const listed = modelsOf(listings);
  const named = catalogue.offline ? [] : [...offered, ...fallbacks, ...(utility ? [utility] : [])];
  // A listed model comes last, so that it is kept as its provider has it, without its correction.
  const models = [
    ...new Map(
      [...listed, ...named, ...listed].map((model) => [fullNameOf(model), model]),
    ).values(),
  ];
  return {
    providers: listings.map(({ provider, models, failure }) => {
      const row = rows.get(provider);
      return {
        prefix: provider.id,
        name: provider.name,
        baseUrl: row?.baseUrl ?? provider.baseUrl,
        models: models.length,
        problem: failure ? describeFailure(diagnose(failure), provider).message : undefined,
        setting: row ? undefined : (provider.urlSetting ?? provider.keySetting),
        stored: row && {
          id: row.id,
          preset: row.preset,
          hasKey: row.sealedKey !== null,
          modelIds: row.modelIds,
        },
      };
    }),
    models: await Promise.all(
      models.map(async (model) => ({
        id: fullNameOf(model),
        name: model.name,
        providerName: model.provider.name,
        windowTokens: model.windowTokens,
        prices: model.prices ?? (await publishedPrices(model)),
        correction: corrections.get(fullNameOf(model)),
      })),
    ),
    choices: {
      offered: choices.offered.length > 0 ? offered.map(fullNameOf) : [],
      standard: choices.standard && standard ? fullNameOf(standard) : null,
      utility: utility ? fullNameOf(utility) : null,
      fallbacks: fallbacks.map(fullNameOf),
    },
    offersNone,
    defaultModel: standard && fullNameOf(standard),
    fixed: fixedChoices(),
  };
}
