"use server";

import { action } from "@/platform/action";
import { trashChats } from "./operations";

export const trashChatsAction = action(trashChats);
