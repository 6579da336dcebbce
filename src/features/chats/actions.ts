"use server";

import { action } from "@/platform/action";
import { deleteChat, updateChat } from "./operations";

export const updateChatAction = action(updateChat);
export const deleteChatAction = action(deleteChat);
