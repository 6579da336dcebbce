"use server";

import { action } from "@/platform/action";
import { chooseModel } from "./operations";

export const chooseModelAction = action(chooseModel);
