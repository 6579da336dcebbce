import { previewChats } from "@/features/chats/operations";
import { route } from "@/platform/route";

export const GET = route(previewChats);
