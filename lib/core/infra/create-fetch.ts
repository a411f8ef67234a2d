import { Readable } from "node:stream";
import { type Dispatcher, request } from "undici";

type ToWebStream = (body: Readable) => ReadableStream<Uint8Array>;
export type Fetch = (input: string | URL | Request, init?: RequestInit, toWeb?: ToWebStream) => Promise<Response>;

/**
 * A `fetch` on a given connection pool. It follows no redirect, so a credential reaches only the address it was meant
 * for, and it stays clear of Next's patched `fetch`, whose cache knows nothing of tenants.
 */
export function createFetch(dispatcher: Dispatcher): Fetch {
  return async (input, init = {}, toWeb = Readable.toWeb as ToWebStream) => {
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
    return new Response(hasBody ? toWeb(body) : null, {
      status: statusCode,
      headers: Object.entries(headers).map(([name, value]): [string, string] => [name, String(value)]),
    });
  };
}
