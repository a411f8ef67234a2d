// Every request to an address that a tenant gave for a tool, a webhook or a sign-in, or that such an address pointed at,
// goes through here.
import { Agent, type Dispatcher, interceptors } from "undici";
import { createFetch } from "@/lib/core/infra/create-fetch";
import { createGuardedPool, findUrlProblem, isExempt, type Resolver } from "@/lib/gateway/providers/guard-address";
import { describeFetchError, FetchFailure, MAX_ANSWER_BYTES, PRIVATE_ADDRESS } from "./explain-fetch-error";

export { explainFetchError } from "./explain-fetch-error";

export type GuardedFetch = (input: string | URL | Request, init?: RequestInit) => Promise<Response>;
type Hop = { url: URL; method: string; headers: Headers; body?: Uint8Array<ArrayBuffer> };

/** An agency's client may read this in their server's logs, so it does not name the product. */
export const OWN_NAME = "Assistant";

const MAX_REDIRECTS = 5;
/** For a request that brings no signal, and for one whose signal never fires. Both include the body. */
const [USUAL_SECONDS, MAX_SECONDS] = [30, 300];
const LIMITS = { maxResponseSize: MAX_ANSWER_BYTES };
const unpack = interceptors.decompress({ maxSize: MAX_ANSWER_BYTES, skipErrorResponses: false });

/** `Request` encodes every kind of body. It is kept as bytes, so that it can follow a redirect. */
async function toFirstHop(input: string | URL | Request, init: RequestInit): Promise<Hop> {
  const request = new Request(input, { ...init, signal: null });
  const headers = new Headers(request.headers);
  for (const name of ["host", "content-length"]) headers.delete(name);
  // Some firewalls refuse a request that has none.
  if (!headers.has("user-agent")) headers.set("user-agent", `${OWN_NAME}/1.0`);
  const body = request.body ? await request.bytes() : undefined;
  return { url: new URL(request.url), method: request.method, headers, body };
}

/** Another origin is only ever read, and is given no header of the caller's, since any may be a credential. */
function findNextHop(hop: Hop, { status, headers }: Response): Hop | undefined {
  const url = headers.has("location") && URL.parse(headers.get("location") ?? "", hop.url.href);
  if (!url || ![301, 302, 303, 307, 308].includes(status)) return undefined;
  const isSameOrigin = url.origin === hop.url.origin;
  if (isSameOrigin && status >= 307) return { ...hop, url };
  if (hop.method !== "GET" && status !== 303) return undefined;
  const isKept = (name: string) => (isSameOrigin ? name !== "content-type" : name === "user-agent");
  return { url, method: "GET", headers: new Headers([...hop.headers].filter(([name]) => isKept(name))) };
}

/** Why no request would go to this address, as far as can be told without resolving it. */
export function findRefusal(url: URL, isNamed = isExempt(url)): string | undefined {
  if (!["http:", "https:"].includes(url.protocol)) return "This is not a web address. It must begin with https://.";
  if (isNamed) return undefined;
  if (findUrlProblem(new URL(`https://${url.host}`))) return PRIVATE_ADDRESS;
  return url.protocol === "http:" ? "Use https: over http, keys and data would travel unencrypted." : undefined;
}

/** Tells `onStart` just before the first byte of a request is written. */
const watchStart = (pool: Dispatcher, onStart: () => void): Dispatcher =>
  pool.compose((dispatch) => (options, handler) => {
    const start = handler.onRequestStart?.bind(handler);
    handler.onRequestStart = (controller, context) => {
      onStart();
      start?.(controller, context);
    };
    return dispatch(options, handler);
  });

/**
 * Connections for one piece of work. They are never shared, so no server can take one tenant's request for another's,
 * and no call is lost on a connection that the server has meanwhile closed.
 */
export function openConnections(resolve?: Resolver): { fetch: GuardedFetch; close(): void } {
  const [open, guarded] = [new Agent(LIMITS), createGuardedPool(LIMITS, resolve)];

  const fetch: GuardedFetch = async (input, init = {}) => {
    const deadline = AbortSignal.timeout((init.signal ? MAX_SECONDS : USUAL_SECONDS) * 1000);
    const signal = init.signal ? AbortSignal.any([init.signal, deadline]) : deadline;
    let wasSent = false;
    try {
      let hop = await toFirstHop(input, init);
      for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
        signal.throwIfAborted();
        const isNamed = isExempt(hop.url);
        const refusal = findRefusal(hop.url, isNamed);
        if (refusal)
          throw new FetchFailure(redirects ? `The server redirected elsewhere. ${refusal}` : refusal, wasSent);
        const wasSentBefore: boolean = wasSent;
        const pool = watchStart(isNamed ? open : guarded, () => (wasSent = true)).compose(unpack);
        const response = await createFetch(pool)(hop.url, { ...hop, signal });
        const next = init.redirect === "manual" ? undefined : findNextHop(hop, response);
        if (!next) return response;
        await response.body?.cancel().catch(() => {});
        // These two say that the request was not taken there. Any other redirect may follow work that is done.
        if (response.status >= 307) wasSent = wasSentBefore;
        hop = next;
      }
      throw new FetchFailure(`The server redirected more than ${MAX_REDIRECTS} times.`, wasSent);
    } catch (error) {
      if (error instanceof FetchFailure) throw error;
      throw new FetchFailure(describeFetchError(error, wasSent, signal), wasSent);
    }
  };

  // A body that is still being read keeps its connection until it ends.
  return { fetch, close: () => void Promise.allSettled([open.close(), guarded.close()]) };
}

/** A `fetch` through the address guard. A redirect that it does not follow is given back as it came. */
export const fetchGuarded: GuardedFetch = (input, init) => {
  const { fetch, close } = openConnections();
  return fetch(input, init).finally(close);
};
