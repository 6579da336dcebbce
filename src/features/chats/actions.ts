"use server";

import { action } from "@/platform/action";
import { deleteChat, markRead, updateChat } from "./operations";

export const updateChatAction = action(updateChat);
export const deleteChatAction = action(deleteChat);
export const markReadAction = action(markRead);
