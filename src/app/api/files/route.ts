import { uploadFile } from "@/features/files/operations";
import { fileBody } from "@/features/files/receive";
import { route } from "@/platform/route";

export const POST = route(uploadFile, fileBody);
