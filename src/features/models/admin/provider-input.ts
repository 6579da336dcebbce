import { z } from "zod";
import { PRESET_IDS, PRESETS } from "@/features/models/presets";
import { oneLine } from "@/platform/text";

export const modelName = z
  .string()
  .regex(/^[!-~]{1,260}$/, "A model's name has no spaces or unusual characters.");

const baseUrl = z
  .string()
  .trim()
  .pipe(
    z.url({
      protocol: /^https?$/,
      error: "Give a full address that begins with http:// or https://.",
      abort: true,
    }),
  )
  .transform((text) => new URL(text))
  .refine(
    ({ username, password, search }) => !(username || password || search),
    "An address may not hold a password or a query. Keys go in their own field.",
  )
  .transform(({ origin, pathname }) => origin + pathname.replace(/(\/chat\/completions)?\/*$/, ""));

export const providerId = z.uuid("This is not a provider's id.");

export const providerInput = z
  .object({
    /** Of the provider to change. Without it, one is added. */
    id: providerId.optional(),
    preset: z.enum(PRESET_IDS, "Pick a provider from the list."),
    name: z.string().overwrite(oneLine).max(40, "A name may be at most 40 characters.").optional(),
    baseUrl,
    /** Left empty, a provider keeps the key that it has. */
    apiKey: z
      .string()
      .trim()
      .regex(/^[!-~]{0,2000}$/, "A key has no spaces or unusual characters. Copy it again.")
      .default(""),
    modelIds: z.array(modelName).max(100, "Name at most 100 models.").default([]),
  })
  .refine(
    ({ preset, modelIds }) => PRESETS[preset].namedModels !== "Deployments" || modelIds.length > 0,
    { error: "Name at least one deployment.", path: ["modelIds"] },
  );

export type ProviderInput = z.output<typeof providerInput>;
