"use server";

import { action } from "@/platform/action";
import { removePerson, setRole } from "./operations";

export const setRoleAction = action(setRole);
export const removePersonAction = action(removePerson);
