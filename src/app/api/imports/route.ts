import { listImports, startImport } from "@/features/transfer/operations";
import { IMPORT_TOO_LARGE, MAX_IMPORT_BYTES } from "@/features/transfer/report";
import { route } from "@/platform/route";
import { multipartBody } from "@/platform/upload";

export const GET = route(listImports);
export const POST = route(startImport, multipartBody(MAX_IMPORT_BYTES, IMPORT_TOO_LARGE));
