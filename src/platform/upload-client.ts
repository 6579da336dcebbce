import { refusalFrom } from "./api-client";

/** Posts a file, and gives the answer. Not with `fetch`, which cannot tell how far an upload has got. */
export function uploadTo<Answer>(
  url: string,
  file: File,
  onProgress: (share: number) => void,
  signal?: AbortSignal,
): Promise<Answer> {
  const body = new FormData();
  body.set("file", file);
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open("POST", url);
    request.responseType = "json";
    request.upload.onprogress = ({ loaded, total }) => onProgress(loaded / total);
    request.onloadend = () =>
      request.status === 200
        ? resolve(request.response)
        : reject(refusalFrom(request.status, request.response));
    signal?.addEventListener("abort", () => request.abort());
    request.send(body);
  });
}
