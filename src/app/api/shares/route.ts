import { listLinks } from "@/features/chats/sharing/operations";
import { route } from "@/platform/route";

export const GET = route(listLinks);
