import "server-only";
import { z } from "zod";
import { operation } from "@/features/accounts/operation";
import { updatePreferences } from "@/features/accounts/users";
import { readCatalogue, requireModel, toOffer } from "./catalogue";

export const listModels = operation({
  input: z.object({}),
  handler: async (user) => toOffer(await readCatalogue(), user),
});

export const chooseModel = operation({
  input: z.object({ model: z.string() }),
  async handler(user, { model }) {
    await updatePreferences(user, { model: requireModel(await readCatalogue(), model).id });
  },
});
