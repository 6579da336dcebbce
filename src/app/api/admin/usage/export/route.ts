import { exportCalls } from "@/features/usage/operations";
import { route } from "@/platform/route";

export const GET = route(exportCalls);
