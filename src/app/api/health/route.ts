import { checkHealth } from "@/platform/health";
import { route } from "@/platform/route";

export const GET = route(checkHealth);
