"use server";

import { action } from "@/platform/action";
import {
  deleteAccount,
  deleteAllChats,
  fileChats,
  markRead,
  rateReply,
  restoreChats,
  updateChat,
} from "./operations";
import { shareChat, unshareChat } from "./sharing/operations";

export const updateChatAction = action(updateChat);
export const fileChatsAction = action(fileChats);
export const markReadAction = action(markRead);
export const rateReplyAction = action(rateReply);
export const restoreChatsAction = action(restoreChats);
export const deleteAllChatsAction = action(deleteAllChats);
export const deleteAccountAction = action(deleteAccount);
export const shareChatAction = action(shareChat);
export const unshareChatAction = action(unshareChat);
