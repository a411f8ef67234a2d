import { Readable } from "node:stream";
import { type Dispatcher, request } from "undici";

/** `onBytes` is told each time that some of the body arrives. */
export type Fetch = (input: string | URL | Request, init?: RequestInit, onBytes?: () => void) => Promise<Response>;

/**
 * A `fetch` on a given connection pool. It follows no redirect, so a credential reaches only the address it was meant
 * for, and it stays clear of Next's patched `fetch`, whose cache knows nothing of tenants.
 */
export function createFetch(dispatcher: Dispatcher): Fetch {
  return async (input, init = {}, onBytes) => {
    // The installed undici need not know Node's own FormData, so a form is encoded here.
    const form = init.body instanceof FormData ? new Response(init.body) : undefined;
    const { statusCode, headers, body } = await request(input instanceof Request ? input.url : input, {
      dispatcher,
      method: (init.method ?? "GET") as Dispatcher.HttpMethod,
      headers: Object.fromEntries([...new Headers(init.headers), ...(form?.headers ?? [])]),
      body: form ? await form.bytes() : (init.body as string | undefined),
      signal: init.signal,
    });
    const hasBody = ![204, 205, 304].includes(statusCode);
    if (!hasBody) await body.dump();
    const stream = hasBody ? (Readable.toWeb(body) as ReadableStream<Uint8Array>) : null;
    if (onBytes) body.on("data", onBytes);
    return new Response(stream, {
      status: statusCode,
      headers: Object.entries(headers).map(([name, value]): [string, string] => [name, String(value)]),
    });
  };
}
