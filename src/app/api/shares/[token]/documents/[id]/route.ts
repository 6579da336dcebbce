import { readSharedDocument } from "@/features/files/operations";
import { route } from "@/platform/route";

export const GET = route(readSharedDocument);
