import { administerTools } from "@/features/tools/operations";
import { route } from "@/platform/route";

export const GET = route(administerTools);
