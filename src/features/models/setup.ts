import "server-only";
import { asc } from "drizzle-orm";
import { db } from "@/platform/database";
import { kept } from "@/platform/kept";
import { processWide } from "@/platform/process-wide";
import { settings } from "@/platform/settings";
import { fullNameOf } from "./offer";
import type { Model, Provider } from "./provider";
import { configuredProviders } from "./providers/configured";
import { storedProvider } from "./providers/stored";
import {
  type Choices,
  type Correction,
  modelChoices,
  modelCorrections,
  type ProviderRow,
  providers,
} from "./tables";

/** What the operator's settings and the admins have said about models, together. */
interface Setup {
  /** Those of the settings first. */
  providers: Provider[];
  rows: Map<Provider, ProviderRow>;
  choices: Choices;
  /** Only some models were offered, and their providers are all gone. That must not open up the others. */
  offersNone: boolean;
  corrections: Map<string, Correction>;
}

export const CHOICE_SETTINGS = {
  offered: "ALLOWED_MODELS",
  standard: "DEFAULT_MODEL",
  utility: "UTILITY_MODEL",
  fallbacks: "FALLBACK_MODELS",
} as const;

/** By what each was made from, so that one that has not changed keeps its list of models. */
const made = processWide("stored-providers", () => new Map<string, Provider>());

export const setup = kept("model-setup", async (): Promise<Setup> => {
  const [stored, [chosen], corrections] = await Promise.all([
    db().select().from(providers).orderBy(asc(providers.createdAt)),
    db().select().from(modelChoices),
    db().select().from(modelCorrections),
  ]);
  const all = [...processWide("providers", () => configuredProviders(settings()))];
  const rows = new Map<Provider, ProviderRow>();
  const before = new Map(made);
  made.clear();
  for (const row of stored) {
    // A setting that came later may have taken its prefix.
    const source = { ...row, prefix: freePrefix(row.prefix, all) };
    const key = JSON.stringify(source);
    const provider = before.get(key) ?? storedProvider(source);
    made.set(key, provider);
    rows.set(provider, row);
    all.push(provider);
  }
  const choices = mergeChoices(chosen, all);
  return {
    providers: all,
    rows,
    choices,
    offersNone: choices.offered.length === 0 && Boolean(chosen?.offered.length),
    corrections: new Map(corrections.map(({ model, ...correction }) => [model, correction])),
  };
});

export function freePrefix(wanted: string, taken: Provider[]): string {
  for (let count = 1; ; count++) {
    const prefix = count === 1 ? wanted : `${wanted}-${count}`;
    if (!taken.some(({ id }) => id === prefix)) return prefix;
  }
}

/** A setting wins over an admin's choice. A choice counts only while its provider is there. */
function mergeChoices(chosen: Choices | undefined, connected: Provider[]): Choices {
  const { ALLOWED_MODELS, DEFAULT_MODEL, UTILITY_MODEL, FALLBACK_MODELS } = settings();
  const living = (names: (string | null | undefined)[] = []) =>
    names.flatMap((name) =>
      name && connected.some(({ id }) => name.startsWith(`${id}:`)) ? name : [],
    );
  return {
    offered: ALLOWED_MODELS.length > 0 ? ALLOWED_MODELS : living(chosen?.offered),
    standard: DEFAULT_MODEL ?? living([chosen?.standard])[0] ?? null,
    utility: UTILITY_MODEL ?? living([chosen?.utility])[0] ?? null,
    fallbacks: FALLBACK_MODELS.length > 0 ? FALLBACK_MODELS : living(chosen?.fallbacks),
  };
}

export function corrected(model: Model, corrections: Setup["corrections"]): Model {
  const correction = corrections.get(fullNameOf(model));
  if (!correction) return model;
  return {
    ...model,
    windowTokens: correction.windowTokens ?? model.windowTokens,
    prices: correction.prices ?? model.prices,
  };
}
