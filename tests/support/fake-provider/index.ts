import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { Exchange } from "./exchange";
import { readExtras } from "./extras";
import { parseObject } from "./json";
import { mintKey, presentedKey } from "./keys";
import { readPrompt } from "./prompt";
import { respond } from "./respond";
import { findRoute } from "./routes";
import { readForm } from "./transcription";
import type { Account, Behaviour, KeyOptions, RecordedRequest } from "./types";
import { BASE_PATHS, VENDORS, type Vendor } from "./vendors";

export type { Behaviour, KeyOptions, RecordedRequest } from "./types";
export { type ChatVendor, DEFAULT_MODELS, type Vendor } from "./vendors";
export { COHERE_UNBILLED_TOKENS } from "./wires/cohere";

export type FakeProvider = Awaited<ReturnType<typeof startFakeProvider>>;
type BaseUrlEnv = Record<`${Uppercase<Exclude<Vendor, "compatible">>}_BASE_URL`, string>;

/** Starts a loopback server that speaks every vendor's wire protocol, each under its own path prefix. */
export async function startFakeProvider() {
  const accounts = new Map<string, Account>();
  const log: RecordedRequest[] = [];

  async function handle(incoming: IncomingMessage, response: ServerResponse): Promise<void> {
    const receivedAt = performance.now();
    const { method = "GET", url: path = "/", headers } = incoming;
    const url = new URL(path, "http://127.0.0.1");
    const prefix = url.pathname.split("/")[1];
    const vendor = VENDORS.find((name) => name === prefix);
    if (!vendor) return void response.writeHead(404).end(`No vendor lives at ${url.pathname}`);

    const body = headers["content-type"]?.startsWith("multipart/")
      ? await readForm(incoming)
      : parseObject(await text(incoming));
    const route = findRoute(vendor, method, url.pathname);
    const modelInPath = route && "modelInPath" in route ? route.modelInPath : undefined;
    const request: RecordedRequest = {
      vendor,
      kind: route?.kind ?? "other",
      method,
      path,
      headers,
      body,
      key: presentedKey(vendor, headers, url.searchParams),
      model: modelInPath ?? (typeof body.model === "string" ? body.model : undefined),
      ...readPrompt(body),
      ...readExtras(body),
      receivedAt,
      endedAt: undefined,
      aborted: false,
      usage: undefined,
    };
    log.push(request);

    const exchange = new Exchange(request, response);
    if (!route) return exchange.json({ status: 404, body: { error: { message: `No ${method} ${url.pathname}` } } });
    const account = accounts.get(request.key);
    await respond(exchange, url, route, account?.vendor === vendor && !account.revoked ? account : undefined);
  }

  // Idle sockets outlive any client's pool, so a reused connection is never reset under a test.
  const server = createServer({ noDelay: true, keepAliveTimeout: 600_000 }, (incoming, response) => {
    handle(incoming, response).catch((error: unknown) => {
      if (response.headersSent) response.destroy();
      else response.writeHead(500).end(`The fake provider failed: ${String(error)}`);
    });
  });
  // Benchmarks connect in bursts that overflow the default backlog.
  await once(server.listen({ host: "127.0.0.1", port: 0, backlog: 4096 }), "listening");

  const { port } = server.address() as AddressInfo;
  const origin = `http://127.0.0.1:${port}`;
  const baseUrl = (vendor: Vendor) => origin + BASE_PATHS[vendor];
  const hosted = VENDORS.filter((vendor) => vendor !== "compatible");

  function accountOf(key: string): Account {
    const account = accounts.get(key);
    if (!account) throw new Error("This key did not come from issueKey().");
    return account;
  }

  return {
    origin,
    port,
    baseUrl,
    env: Object.fromEntries(hosted.map((name) => [`${name.toUpperCase()}_BASE_URL`, baseUrl(name)])) as BaseUrlEnv,
    issueKey(vendor: Vendor, options: KeyOptions = {}): string {
      const key = options.value ?? mintKey(vendor);
      accounts.set(key, { ...options, vendor, queue: [], revoked: false, cache: new Set() });
      return key;
    },
    /** One behaviour per chat call. A call refused for its key, model or content does not use one up. */
    script(key: string, ...behaviours: Behaviour[]): void {
      accountOf(key).queue.push(...behaviours);
    },
    always(key: string, behaviour: Behaviour): void {
      accountOf(key).behaviour = behaviour;
    },
    revoke(key: string): void {
      accountOf(key).revoked = true;
    },
    /** Oldest first. Entries are live: one for a running stream changes when the stream ends. */
    requests(key?: string): RecordedRequest[] {
      return log.filter((request) => key === undefined || request.key === key);
    },
    async close(): Promise<void> {
      const closed = new Promise((resolve) => server.close(resolve));
      server.closeAllConnections();
      await closed;
    },
  };
}
