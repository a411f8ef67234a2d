import {
  isJSONRPCRequest,
  type JSONRPCMessage,
  type JSONRPCRequest,
  StreamableHTTPClientTransport,
  type Transport,
  type TransportSendOptions,
} from "@modelcontextprotocol/client";
import { FetchFailure } from "@/lib/gateway/outbound/explain-fetch-error";
import { openConnections } from "@/lib/gateway/outbound/fetch-guarded";
import type { McpTarget } from "./target";

/** One request of ours, and how far it got. */
export type Exchange = {
  method: string;
  id?: JSONRPCRequest["id"];
  response?: Pick<Response, "status" | "headers">;
  /** The server has given its result or its error. */
  isAnswered?: boolean;
  /** What last went wrong with the stream that the answer was to come on. */
  streamError?: unknown;
};
export type Result = Record<string, unknown>;

/** A server can make the SDK reconnect, or answer its questions, without end. */
const MAX_REQUESTS = 300;
/** Each takes the SDK long to check, so that a flood of tiny ones would hold up everyone else. */
const MAX_MESSAGES = 10_000;
const GOODBYE_MS = 2000;

export const isStream = ({ response }: Exchange): boolean =>
  /^text\/event-stream/i.test(response?.headers.get("content-type") ?? "");

/**
 * The SDK's transport, for one request at a time. The SDK does not tell whether a request that failed had been sent,
 * waits for ever if a stream ends without an answer, and leaves sessions open. This makes up for all three.
 */
export class WatchedTransport implements Transport {
  readonly hasPerRequestStream = true;
  onmessage?: Transport["onmessage"];
  onclose?: Transport["onclose"];
  /** The latest request. */
  exchange: Exchange = { method: "" };
  /** What the server last asked of us, such as `sampling/createMessage`. The SDK refuses it. */
  askedFor?: string;
  /** Sees each result before the SDK, which refuses a whole result for one part that it does not know. */
  mendResult = (result: Result): Result => result;

  private readonly connections = openConnections();
  private readonly inner: StreamableHTTPClientTransport;
  private requestCount = 0;
  private messageCount = 0;
  private cancelling?: Promise<void>;
  private closing?: Promise<void>;

  constructor({ url, headers }: McpTarget) {
    const fetch = (address: string | URL, init: RequestInit = {}) => this.fetch(address, init);
    // "follow" leaves redirects to our own fetch.
    const options = { fetch, requestInit: { headers }, redirectPolicy: "follow" } as const;
    this.inner = new StreamableHTTPClientTransport(new URL(url), options);
    this.inner.onmessage = (message) => this.receive(message);
    this.inner.onclose = () => this.onclose?.();
    this.inner.onerror = (error) => {
      this.exchange.streamError = error.cause ?? this.exchange.streamError;
      this.countMessage();
    };
  }

  get sessionId(): string | undefined {
    return this.inner.sessionId;
  }

  setProtocolVersion(version: string): void {
    this.inner.setProtocolVersion(version);
  }

  start(): Promise<void> {
    return this.inner.start();
  }

  async send(message: JSONRPCMessage, options?: TransportSendOptions): Promise<void> {
    if (isJSONRPCRequest(message)) return this.sendRequest(message, options);
    const method = "method" in message && message.method;
    if (method === "notifications/initialized") this.exchange = { method };
    const sending = this.inner.send(message, options);
    if (method === "notifications/cancelled") this.cancelling = sending;
    return sending;
  }

  /** Lets a cancellation go out, and ends the session. A server that is slow at this is not waited for. */
  close(): Promise<void> {
    this.closing ??= (async () => {
      const timer = setTimeout(() => this.inner.close(), GOODBYE_MS);
      await this.cancelling?.catch(() => {});
      await this.inner.terminateSession().catch(() => {});
      clearTimeout(timer);
      await this.inner.close();
      this.connections.close();
    })();
    return this.closing;
  }

  private async sendRequest(request: JSONRPCRequest, options?: TransportSendOptions): Promise<void> {
    const exchange: Exchange = { method: request.method, id: request.id };
    this.exchange = exchange;
    const streamEnd = Promise.withResolvers<void>();
    await this.inner.send(request, { ...options, onRequestStreamEnd: streamEnd.resolve });
    if (exchange.response?.status !== 202 && isStream(exchange)) await streamEnd.promise;
    if (!exchange.isAnswered) throw new Error("The request was not answered.");
  }

  private async fetch(address: string | URL, init: RequestInit): Promise<Response> {
    if (++this.requestCount > MAX_REQUESTS && init.method !== "DELETE") {
      throw new FetchFailure(`The server needed more than ${MAX_REQUESTS} requests, which is the limit.`, false);
    }
    const { exchange } = this;
    const response = await this.connections.fetch(address, init);
    // Only the request itself counts. A refusal of what follows it does not mean that nothing ran.
    if (init.method === "POST" && JSON.parse(String(init.body)).method === exchange.method)
      exchange.response = response;
    return response;
  }

  /** One that cannot be read counts too. */
  private countMessage(): void {
    if (++this.messageCount <= MAX_MESSAGES) return;
    const text = `The server sent more than ${MAX_MESSAGES.toLocaleString("en")} messages, which is the limit.`;
    this.exchange.streamError = new FetchFailure(text, true);
    if (this.messageCount === MAX_MESSAGES + 1) void this.inner.close();
  }

  private receive(message: JSONRPCMessage): void {
    this.countMessage();
    if (isJSONRPCRequest(message) && message.method !== "ping") this.askedFor = message.method;
    const isAnswer = !("method" in message) && String(message.id) === String(this.exchange.id);
    if (isAnswer) this.exchange.isAnswered = true;
    const mended = isAnswer && "result" in message ? { ...message, result: this.mendResult(message.result) } : message;
    this.onmessage?.(mended);
  }
}
