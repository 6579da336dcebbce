import "server-only";
import { z } from "zod";
import { adminOperation } from "@/features/accounts/operation";
import { storeChoices, storeCorrection } from "./choices";
import { readOverview } from "./overview";
import { modelName, providerId, providerInput } from "./provider-input";
import { dropProvider, storeProvider, testConnection } from "./providers";

export const administerModels = adminOperation({ input: z.object({}), handler: readOverview });

export const testProvider = adminOperation({
  input: providerInput,
  handler: (_, input) => testConnection(input),
});

export const saveProvider = adminOperation({
  input: providerInput,
  handler: (_, input) => storeProvider(input),
});

export const removeProvider = adminOperation({
  input: z.object({ id: providerId }),
  handler: (_, { id }) => dropProvider(id),
});

export const saveChoices = adminOperation({
  input: z.object({
    /** None means all. */
    offered: z.array(modelName).max(2000).optional(),
    standard: modelName.nullish(),
    utility: modelName.nullish(),
    fallbacks: z.array(modelName).max(10, "Choose at most 10 fallbacks.").optional(),
  }),
  handler: (_, choices) => storeChoices(choices),
});

const PRICE = "Give both the input and the output price, from 0 to 100,000 dollars.";
const WINDOW = "A window is a whole number from 1,000 to 100,000,000 tokens.";
const price = z.number(PRICE).min(0, PRICE).max(100_000, PRICE);

export const correctModel = adminOperation({
  input: z.object({
    model: modelName,
    windowTokens: z.int(WINDOW).min(1000, WINDOW).max(100_000_000, WINDOW).nullable(),
    prices: z.object({ input: price, cachedInput: price.optional(), output: price }).nullable(),
  }),
  handler: (_, { model, ...correction }) => storeCorrection(model, correction),
});
