import { randomUUID } from "node:crypto";
import { Agent, type Dispatcher, request } from "undici";

// biome-ignore lint/suspicious/noExplicitAny: tests read JSON freely, and assert on what they find.
export type Json = any;
export type Reply = {
  status: number;
  headers: Record<string, string | string[] | undefined>;
  text: string;
  body: Json;
};
type Extra = Record<string, string>;
export type ChatOptions = { id?: string; messageId?: string; model?: string };

const dispatcher = new Agent();

function parseJson(text: string) {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** What a UI message stream, or as much of it as has come, adds up to. */
export function readUiStream(raw: string) {
  const chunks: Json[] = raw.split("\n\n").flatMap((event) => parseJson(event.slice("data: ".length)) ?? []);
  const join = (type: string) => chunks.flatMap((chunk) => (chunk.type === type ? chunk.delta : [])).join("");
  return {
    chunks,
    reply: join("text-delta"),
    reasoning: join("reasoning-delta"),
    error: chunks.find((chunk) => chunk.type === "error")?.errorText as string | undefined,
    metadata: Object.assign({}, ...chunks.map((chunk) => chunk.messageMetadata)),
  };
}

export function turnBody(text: string, { id = randomUUID(), messageId = randomUUID(), model }: ChatOptions = {}) {
  return { id, model, message: { id: messageId, role: "user", parts: [{ type: "text", text }] } };
}

/** Someone at one host. Node does not resolve *.localhost, so this connects to loopback and names the host. */
export class Client {
  readonly port: number;
  readonly hostname: string;
  readonly headers: Extra;
  /** Told of every response, for tests that search all of them. */
  static onReply: ((reply: Reply) => void) | undefined;

  constructor(port: number, hostname: string, headers: Extra = {}) {
    this.port = port;
    this.hostname = hostname;
    this.headers = headers;
  }

  get origin() {
    return `http://${this.hostname}:${this.port}`;
  }

  /** The same credentials at another host or instance. */
  at(hostname: string, port = this.port) {
    return new Client(port, hostname, this.headers);
  }

  withToken(token: string) {
    return new Client(this.port, this.hostname, { authorization: `Bearer ${token}` });
  }

  /** A string or Buffer is sent as it is; anything else as JSON. */
  open(method: string, path: string, body?: unknown, headers: Extra = {}) {
    const isRaw = body === undefined || typeof body === "string" || Buffer.isBuffer(body);
    return request(`http://127.0.0.1:${this.port}${path}`, {
      dispatcher,
      method: method as Dispatcher.HttpMethod,
      headers: {
        host: `${this.hostname}:${this.port}`,
        "content-type": "application/json",
        ...this.headers,
        ...headers,
      },
      body: isRaw ? body : JSON.stringify(body),
    });
  }

  async send(method: string, path: string, body?: unknown, headers?: Extra): Promise<Reply> {
    const response = await this.open(method, path, body, headers);
    const text = await response.body.text();
    const reply = { status: response.statusCode, headers: response.headers, text, body: parseJson(text) };
    Client.onReply?.(reply);
    return reply;
  }

  get = (path: string, headers?: Extra) => this.send("GET", path, undefined, headers);
  post = (path: string, body?: unknown, headers?: Extra) => this.send("POST", path, body, headers);
  put = (path: string, body?: unknown) => this.send("PUT", path, body);
  patch = (path: string, body?: unknown) => this.send("PATCH", path, body);
  delete = (path: string, body?: unknown) => this.send("DELETE", path, body);

  /** For set-up: gives the body, and throws unless the call worked. */
  async must(method: string, path: string, body?: unknown): Promise<Json> {
    const reply = await this.send(method, path, body);
    if (reply.status >= 300) throw new Error(`${method} ${path} gave ${reply.status}: ${reply.text}`);
    return reply.body;
  }

  /** One whole turn. */
  async chat(text: string, options?: ChatOptions) {
    const body = turnBody(text, options);
    const response = await this.post("/api/chat", body);
    return { ...response, ...readUiStream(response.text), id: body.id, messageId: body.message.id };
  }

  /** A stream to look at while it runs. */
  async watch(method: string, path: string, body?: unknown) {
    const response = await this.open(method, path, body);
    let raw = "";
    response.body.setEncoding("utf8").on("data", (text) => {
      raw += text;
    });
    const soFar = () => readUiStream(raw);
    const ended = new Promise<void>((resolve) => response.body.on("error", () => {}).on("close", resolve)).then(soFar);
    return { status: response.statusCode, soFar, ended, hangUp: () => response.body.destroy() };
  }

  async startChat(text: string, options?: ChatOptions) {
    const body = turnBody(text, options);
    return { ...(await this.watch("POST", "/api/chat", body)), id: body.id, messageId: body.message.id };
  }
}

/** The Cookie header that a browser would send after this response. */
export function cookiesOf(reply: Reply) {
  return [reply.headers["set-cookie"] ?? []]
    .flat()
    .map((cookie) => cookie.split(";")[0])
    .join("; ");
}

/** A page without its scripts, which hold the catalogue's messages whether or not they are shown. */
export const shownOn = ({ text }: Reply) => text.replace(/<script\b.*?<\/script>/gs, "");
