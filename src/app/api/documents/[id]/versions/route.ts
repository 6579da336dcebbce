import { listVersions } from "@/features/documents/operations";
import { route } from "@/platform/route";

export const GET = route(listVersions);
