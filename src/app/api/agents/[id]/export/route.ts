import { exportAgent } from "@/features/agents/operations";
import { route } from "@/platform/route";

export const GET = route(exportAgent);
