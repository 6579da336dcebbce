import { exportAll } from "@/features/transfer/operations";
import { route } from "@/platform/route";

export const GET = route(exportAll);
