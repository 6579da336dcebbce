import { suggestFollowUps } from "@/features/replies/operations";
import { route } from "@/platform/route";

export const POST = route(suggestFollowUps);
