import { LANGUAGE_HEADER } from "@/lib/core/language/schema";
import { ApiError, tooLarge } from "./call-api";
import { readPageLanguage, translateRequests } from "./request-words";

type Sending = { signal?: AbortSignal; onProgress(share: number): void };

function explainFailure({ status, response }: XMLHttpRequest): ApiError {
  if (typeof response?.error === "string") return new ApiError(status, response);
  if (status === 413) return tooLarge("file");
  return new ApiError(status, { error: translateRequests()("uploadFailed") });
}

/** `fetch` cannot report an upload's progress. Once `signal` has fired, this fails. */
export function sendFile<Result>(
  method: "POST" | "PUT",
  path: string,
  content: Blob,
  { signal, onProgress }: Sending,
): Promise<Result> {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const request = new XMLHttpRequest();
    request.open(method, path);
    request.setRequestHeader(LANGUAGE_HEADER, readPageLanguage());
    request.responseType = "json";
    request.upload.onprogress = ({ loaded, total }) => onProgress(loaded / total);
    request.onloadend = () =>
      request.status >= 200 && request.status < 300 ? resolve(request.response) : reject(explainFailure(request));
    signal?.addEventListener("abort", () => request.abort());
    request.send(content);
  });
}
