"use server";

import { action } from "@/platform/action";
import { removeBudget, setBudget } from "./operations";

export const setBudgetAction = action(setBudget);
export const removeBudgetAction = action(removeBudget);
