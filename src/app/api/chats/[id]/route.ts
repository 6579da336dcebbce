import { deleteChat, updateChat } from "@/features/chats/operations";
import { readChat } from "@/features/replies/operations";
import { route } from "@/platform/route";

export const GET = route(readChat);
export const PATCH = route(updateChat);
export const DELETE = route(deleteChat);
