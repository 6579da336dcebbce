"use server";

import { action } from "@/platform/action";
import { changeRow, restoreVersion } from "./operations";

export const changeRowAction = action(changeRow);
export const restoreVersionAction = action(restoreVersion);
