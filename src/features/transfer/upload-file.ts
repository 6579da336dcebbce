import { refusalFrom } from "@/platform/api-client";
import { refuse } from "@/platform/errors";
import { IMPORT_TOO_LARGE, MAX_IMPORT_BYTES } from "./report";

/** Starts an import. Not with `fetch`, which cannot tell how far an upload has got. */
export function uploadForImport(file: File, onProgress: (share: number) => void): Promise<void> {
  if (file.size > MAX_IMPORT_BYTES) return Promise.reject(refuse("too_large", IMPORT_TOO_LARGE));
  const body = new FormData();
  body.set("file", file);
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open("POST", "/api/imports");
    request.responseType = "json";
    request.upload.onprogress = ({ loaded, total }) => onProgress(loaded / total);
    request.onloadend = () =>
      request.status === 200 ? resolve() : reject(refusalFrom(request.status, request.response));
    request.send(body);
  });
}
