import { createChunks, isChunkLike, parseCookieHeader, serializeCookieHeader } from "@supabase/ssr";
import { createLinkToken } from "@/lib/core/infra/link-token";
import { settings } from "@/lib/core/infra/settings";
import { renewTokens } from "./renew-tokens";
import { type Tokens, tokensSchema } from "./request-tokens";

const HOUR = 60 * 60;
const THIRTY_DAYS = 30 * 24 * 60 * 60;
/** A token is renewed this long before it expires, so that it outlasts the request. */
const MARGIN_SECONDS = 90;
const PREFIX = "base64-";

export function encodeTokens(tokens: Tokens): string {
  return PREFIX + Buffer.from(JSON.stringify(tokens)).toString("base64url");
}

export function decodeTokens(text: string): Tokens | undefined {
  try {
    return tokensSchema.parse(JSON.parse(Buffer.from(text.slice(PREFIX.length), "base64url").toString()));
  } catch {
    return undefined;
  }
}

const secondsLeft = (tokens: Tokens): number => tokens.expires_at - Date.now() / 1000;

/** One request's view of the browser's session cookie, and the changes to send back. */
export class CookieSession {
  readonly #cookies: Map<string, string>;
  readonly #changes = new Map<string, string>();
  readonly #clientAddress: string;
  readonly #secure = settings().rootUrl.protocol === "https:";
  // The prefix makes a browser refuse this cookie from any sibling host. The name gives away no vendor.
  readonly #name = this.#secure ? "__Host-session" : "session";
  readonly #keyName = this.#secure ? "__Host-sign-in" : "sign-in";

  constructor(cookieHeader: string | null, clientAddress: string) {
    this.#cookies = new Map(parseCookieHeader(cookieHeader ?? "").map(({ name, value }) => [name, value ?? ""]));
    this.#clientAddress = clientAddress;
  }

  #set(name: string, value: string, seconds = THIRTY_DAYS): void {
    if (value) this.#cookies.set(name, value);
    else this.#cookies.delete(name);
    const options = { path: "/", httpOnly: true, sameSite: "lax", secure: this.#secure } as const;
    this.#changes.set(name, serializeCookieHeader(name, value, { ...options, maxAge: value ? seconds : 0 }));
  }

  /** A value that is too long for one cookie is spread over several, numbered from 0. */
  #ownNames(): string[] {
    return [...this.#cookies.keys()].filter((name) => isChunkLike(name, this.#name)).sort();
  }

  /** What the cookie holds, neither renewed nor verified. */
  get tokens(): Tokens | undefined {
    const chunks = this.#ownNames().map((name) => this.#cookies.get(name));
    return chunks.length > 0 ? decodeTokens(this.#cookies.get(this.#name) ?? chunks.join("")) : undefined;
  }

  keep(tokens: Tokens): void {
    this.clear();
    for (const { name, value } of createChunks(this.#name, encodeTokens(tokens))) this.#set(name, value);
  }

  clear(): void {
    for (const name of this.#ownNames()) this.#set(name, "");
  }

  /** Gives a new access token. The cookie is cleared only if its session is over, never because Auth is busy or away. */
  async renew(): Promise<string | undefined> {
    const { tokens } = this;
    const renewed = tokens && (await renewTokens(tokens, this.#clientAddress));
    if (renewed) this.keep(renewed);
    else this.clear();
    return renewed?.access_token;
  }

  /** The cookie's access token, renewed first if it is about to expire. Not yet verified. */
  async readAccessToken(): Promise<string | undefined> {
    const { tokens } = this;
    if (!tokens || secondsLeft(tokens) > MARGIN_SECONDS) return tokens?.access_token;
    return this.renew().catch((error: unknown) => {
      if (secondsLeft(tokens) > 0) return tokens.access_token;
      throw error;
    });
  }

  /** A secret by which this browser is known when it comes back from an identity provider. */
  get browserKey(): string | undefined {
    return this.#cookies.get(this.#keyName)?.match(/^[\w-]{43}$/)?.[0];
  }

  /** Keeps the key that there is, so that a sign-in which another tab began can still be finished. */
  keepBrowserKey(): string {
    const key = this.browserKey ?? createLinkToken().token;
    this.#set(this.#keyName, key, HOUR);
    return key;
  }

  /** The Cookie header as it stands after a refresh, for the page that renders next. */
  get cookieHeader(): string {
    return [...this.#cookies].map(([name, value]) => `${name}=${encodeURIComponent(value)}`).join("; ");
  }

  writeTo(headers: Headers): void {
    for (const cookie of this.#changes.values()) headers.append("set-cookie", cookie);
  }
}
