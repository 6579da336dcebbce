import { exportAll } from "@/features/settings/operations";
import { route } from "@/platform/route";

export const GET = route(exportAll);
