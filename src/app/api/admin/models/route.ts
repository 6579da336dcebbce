import { administerModels } from "@/features/models/admin/operations";
import { route } from "@/platform/route";

export const GET = route(administerModels);
