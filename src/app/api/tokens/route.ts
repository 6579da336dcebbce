import { listTokens } from "@/features/accounts/operations";
import { route } from "@/platform/route";

export const GET = route(listTokens);
