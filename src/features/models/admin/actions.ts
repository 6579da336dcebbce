"use server";

import { action } from "@/platform/action";
import {
  correctModel,
  removeProvider,
  saveChoices,
  saveProvider,
  testProvider,
} from "./operations";

export const testProviderAction = action(testProvider);
export const saveProviderAction = action(saveProvider);
export const removeProviderAction = action(removeProvider);
export const saveChoicesAction = action(saveChoices);
export const correctModelAction = action(correctModel);
