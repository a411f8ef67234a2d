import { AppError } from "@/lib/core/infra/errors";
import { explainFetchError, fetchGuarded } from "./fetch-guarded";

/** Shorter than the lease on a refresh, which is 30 seconds. */
export const REQUEST_MS = 10_000;
const MAX_BYTES = 256 * 1024;

async function readText({ body }: Response): Promise<string | undefined> {
  const chunks: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of body ?? []) {
    length += chunk.length;
    if (length > MAX_BYTES) return undefined;
    chunks.push(chunk);
  }
  return Buffer.concat(chunks).toString();
}

/**
 * The `fetch` for one exchange with an authorisation server, which has REQUEST_MS for all of its requests together. It
 * reads each answer whole, so that the library never meets a slow or endless one.
 */
export function fetchForSignIn(): (url: string | URL, init?: RequestInit) => Promise<Response> {
  const signal = AbortSignal.timeout(REQUEST_MS);
  return async (url, init) => {
    let response: Response;
    let text: string | undefined;
    try {
      response = await fetchGuarded(url, { ...init, body: init?.body?.toString(), signal });
      text = await readText(response);
    } catch (error) {
      throw new AppError("unavailable", `The sign-in service could not be asked. ${explainFetchError(error).text}`);
    }
    if (text === undefined) throw new AppError("unavailable", "The sign-in service's answer was larger than 256 kB.");
    return new Response(text || null, response);
  };
}
