import { listModels } from "@/features/models/operations";
import { route } from "@/platform/route";

export const GET = route(listModels);
