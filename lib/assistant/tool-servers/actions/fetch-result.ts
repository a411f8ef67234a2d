import { fetchGuarded } from "@/lib/gateway/outbound/fetch-guarded";
import { type Answer, readAnswer } from "./read-answer";

const MAX_REDIRECTS = 3;

/** The same path under another scheme or host, or with a final slash, is the action itself, which a GET could run. */
const placeOf = (url: URL): string => url.pathname.replace(/\/+$/, "").toLowerCase();

/**
 * Reads the result that a redirect points to, as Google Apps Script answers. It asks with GET and no body, and the
 * action's headers go only to the action's own origin. Undefined if there is no result to be had.
 */
export async function fetchResult(
  redirect: Response,
  action: URL,
  actionHeaders: Headers,
  signal: AbortSignal,
): Promise<Answer | undefined> {
  let [response, url, headers] = [redirect, action, new Headers(actionHeaders)];
  headers.delete("content-type");
  try {
    for (let count = 0; count < MAX_REDIRECTS; count++) {
      const location = response.headers.get("location");
      if (!location || response.status >= 400) return undefined;
      url = new URL(location, url);
      if (placeOf(url) === placeOf(action)) return undefined;
      // They stay behind for good, or another host could choose what is asked of the first with them.
      if (url.origin !== action.origin) headers = new Headers();
      response = await fetchGuarded(url, { headers, signal, redirect: "manual" });
      if (response.ok) return await readAnswer(response);
      await response.body?.cancel();
    }
  } catch {
    // The action itself was answered, so this must not be reported as its failure.
  }
  return undefined;
}
