"use server";

import { action } from "@/platform/action";
import { continueShared, forkChat } from "./operations";

export const forkChatAction = action(forkChat);
export const continueSharedAction = action(continueShared);
