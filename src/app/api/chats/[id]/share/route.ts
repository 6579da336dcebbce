import { readShare, shareChat, unshareChat } from "@/features/chats/sharing/operations";
import { route } from "@/platform/route";

export const GET = route(readShare);
export const PUT = route(shareChat);
export const DELETE = route(unshareChat);
