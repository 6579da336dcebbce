import "server-only";
import { z } from "zod";
import { operation } from "@/features/accounts/operation";
import { updatePreferences } from "@/features/accounts/users";
import { readCatalogue, requireModel } from "./catalogue";
import { toModelOption } from "./model-option";

export const listModels = operation({
  input: z.object({}),
  async handler() {
    return { models: (await readCatalogue()).models.map(toModelOption) };
  },
});

export const chooseModel = operation({
  input: z.object({ model: z.string() }),
  async handler(user, { model }) {
    await updatePreferences(user, { model: requireModel(await readCatalogue(), model).id });
  },
});
