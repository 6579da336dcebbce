import { readImport } from "@/features/transfer/operations";
import { route } from "@/platform/route";

export const GET = route(readImport);
