import { refuse } from "@/platform/errors";
import { uploadTo } from "@/platform/upload-client";
import { IMPORT_TOO_LARGE, MAX_IMPORT_BYTES } from "./report";

export async function uploadForImport(
  file: File,
  onProgress: (share: number) => void,
): Promise<void> {
  if (file.size > MAX_IMPORT_BYTES) throw refuse("too_large", IMPORT_TOO_LARGE);
  await uploadTo("/api/imports", file, onProgress);
}
