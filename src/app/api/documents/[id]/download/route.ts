import { downloadDocument } from "@/features/documents/operations";
import { route } from "@/platform/route";

export const GET = route(downloadDocument);
