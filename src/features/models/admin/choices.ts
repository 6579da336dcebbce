import "server-only";
import { and, eq } from "drizzle-orm";
import { readCatalogue } from "@/features/models/catalogue";
import { findModel, fullNameOf, modelsOf, unlistedModel } from "@/features/models/offer";
import type { Model } from "@/features/models/provider";
import { CHOICE_SETTINGS, setup } from "@/features/models/setup";
import {
  type Choices,
  type Correction,
  modelChoices,
  modelCorrections,
  modelLessons,
} from "@/features/models/tables";
import { db } from "@/platform/database";
import { refuse } from "@/platform/errors";
import { settings } from "@/platform/settings";

/** The choices that a setting makes, which cannot be changed here. */
export function fixedChoices(): Partial<Record<keyof Choices, string>> {
  return Object.fromEntries(
    Object.entries(CHOICE_SETTINGS).filter(([, setting]) => settings()[setting]?.length),
  );
}

/** Finds any connected provider's model, also while its list cannot be read. */
async function modelFinder(): Promise<(name: string) => Model> {
  const { listings, offline } = await readCatalogue();
  const listed = offline ? [] : modelsOf(listings);
  return (name) => {
    const owner = listings.find(({ provider }) => name.startsWith(`${provider.id}:`));
    const model =
      findModel(listed, name) ?? (owner && !offline && unlistedModel(name, [owner.provider]));
    if (!model) throw refuse("unknown_model", `No connected provider has the model "${name}".`);
    return model;
  };
}

export async function storeChoices(given: Partial<Choices>): Promise<void> {
  const [, setting] = Object.entries(fixedChoices()).find(([choice]) => choice in given) ?? [];
  if (setting) throw refuse("read_only", `This is set by ${setting}. Change it there.`);

  const find = await modelFinder();
  const full = (name: string) => fullNameOf(find(name));
  const set = {
    id: true,
    offered: given.offered && [...new Set(given.offered.map(full))],
    standard: given.standard && full(given.standard),
    utility: given.utility && full(given.utility),
    fallbacks: given.fallbacks && [...new Set(given.fallbacks.map(full))],
  };
  await db().insert(modelChoices).values(set).onConflictDoUpdate({ target: modelChoices.id, set });
  await setup.changed();
}

export async function storeCorrection(name: string, correction: Correction): Promise<void> {
  const model = (await modelFinder())(name);
  await db()
    .insert(modelCorrections)
    .values({ model: fullNameOf(model), ...correction })
    .onConflictDoUpdate({ target: modelCorrections.model, set: correction });
  // A window that an error taught would otherwise win until it is forgotten.
  await db()
    .delete(modelLessons)
    .where(
      and(
        eq(modelLessons.server, model.provider.baseUrl),
        eq(modelLessons.model, model.ownId),
        eq(modelLessons.lesson, "window"),
      ),
    );
  await setup.changed();
}
