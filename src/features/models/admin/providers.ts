import "server-only";
import { eq, sql } from "drizzle-orm";
import { diagnose } from "@/features/models/diagnosis";
import { describeFailure } from "@/features/models/failure";
import { offlineHelper } from "@/features/models/offline-helper/provider";
import { PRESETS } from "@/features/models/presets";
import { fetchProviderJson } from "@/features/models/provider-fetch";
import { storedProvider } from "@/features/models/providers/stored";
import { freePrefix, setup } from "@/features/models/setup";
import {
  modelChoices,
  modelCorrections,
  type ProviderRow,
  providers,
} from "@/features/models/tables";
import { db } from "@/platform/database";
import { notFound, refuse, unusable } from "@/platform/errors";
import { seal } from "@/platform/sealed";
import type { ProviderInput } from "./provider-input";

const TEST_MS = 10_000;

type Draft = Omit<ProviderRow, "id" | "createdAt">;

function prefixFor(preset: string, name = ""): string {
  return (
    (preset === "custom" &&
      name
        .toLowerCase()
        .match(/[a-z\d]+/g)
        ?.join("-")) ||
    preset
  );
}

async function draftOf({ id, apiKey, name, ...input }: ProviderInput): Promise<Draft> {
  const [old] = id ? await db().select().from(providers).where(eq(providers.id, id)) : [];
  if (id && !old) throw notFound("provider");
  const preset = PRESETS[input.preset];
  const pointer = "/apiKey";
  // Otherwise any admin could read a key, by having it sent to a server of their own.
  if (!apiKey && old?.sealedKey && old.baseUrl !== input.baseUrl)
    throw refuse("invalid_request", "Enter the key again to use it at another address.", {
      pointer,
    });

  const sealedKey = apiKey ? seal(apiKey) : (old?.sealedKey ?? null);
  if (!sealedKey && !preset.isOwnServer)
    throw refuse("invalid_request", `${preset.name} needs an API key.`, { pointer });
  return {
    ...input,
    prefix:
      old?.prefix ??
      freePrefix(prefixFor(input.preset, name), [offlineHelper, ...(await setup.get()).providers]),
    name: name || (input.preset === "custom" ? new URL(input.baseUrl).host : preset.name),
    sealedKey,
  };
}

/** How many chat models it has, unless it has no list to check. It costs nothing, as no model is called. */
async function test(draft: Draft): Promise<number | null> {
  const provider = storedProvider({ ...draft, modelIds: [] });
  const signal = AbortSignal.timeout(TEST_MS);
  const { keyCheckPath } = PRESETS[draft.preset];
  try {
    const { length } = await provider.listModels(signal);
    if (keyCheckPath) {
      const headers = { Authorization: `Bearer ${provider.apiKey}` };
      await fetchProviderJson(`${draft.baseUrl}/${keyCheckPath}`, { headers, signal }).catch(
        (error: unknown) => {
          if (diagnose(error).kind === "bad_key") throw error;
        },
      );
    }
    return draft.modelIds.length || length;
  } catch (error) {
    const diagnosis = diagnose(error);
    const lacksList = diagnosis.status === 404;
    if (lacksList && draft.preset === "custom" && draft.modelIds.length > 0) return null;
    if (lacksList || diagnosis.kind === "garbled")
      throw unusable("This address has no list of models. Check it: most end in /v1.");
    const inForm = { ...provider, keySetting: "the key", urlSetting: draft.baseUrl };
    throw unusable(describeFailure(diagnosis, inForm).message);
  }
}

export async function testConnection(input: ProviderInput): Promise<{ models: number | null }> {
  return { models: await test(await draftOf(input)) };
}

/** Stores a provider, once it has answered. */
export async function storeProvider(input: ProviderInput): Promise<{ id: string }> {
  const draft = await draftOf(input);
  await test(draft);
  // What was offered of providers that are gone does not hold back the only one there is.
  if ((await setup.get()).providers.length === 0)
    await db().update(modelChoices).set({ offered: [] });
  const [row] = input.id
    ? await db().update(providers).set(draft).where(eq(providers.id, input.id)).returning()
    : await db().insert(providers).values(draft).onConflictDoNothing().returning();
  await setup.changed();
  if (!row) throw refuse("changed", "Another admin has just changed the providers. Try again.");
  return { id: row.id };
}

/** With all that was said about its models, which must not pass to the next provider with its prefix. */
export async function dropProvider(id: string): Promise<void> {
  await db().transaction(async (tx) => {
    const [row] = await tx.delete(providers).where(eq(providers.id, id)).returning();
    if (!row) throw notFound("provider");
    const itsOwn = `${row.prefix}:%`;
    await tx.delete(modelCorrections).where(sql`${modelCorrections.model} like ${itsOwn}`);
    // An empty list would offer all models.
    await tx.execute(sql`update model_choices set
      offered = array(select distinct case when name like ${itsOwn} then 'removed' else name end from unnest(offered) name),
      fallbacks = array(select name from unnest(fallbacks) name where name not like ${itsOwn}),
      standard = case when standard not like ${itsOwn} then standard end,
      utility = case when utility not like ${itsOwn} then utility end`);
  });
  await setup.changed();
}
