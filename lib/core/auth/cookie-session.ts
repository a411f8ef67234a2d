import { createServerClient, parseCookieHeader, serializeCookieHeader } from "@supabase/ssr";
import { isAuthRetryableFetchError, type SupabaseClient } from "@supabase/supabase-js";
import { AppError } from "@/lib/core/infra/errors";
import { settings } from "@/lib/core/infra/settings";
import { supabaseFetch, supabaseProject } from "@/lib/core/infra/supabase";

const THIRTY_DAYS = 30 * 24 * 60 * 60;

export function authUnavailable(cause: unknown): AppError {
  return new AppError("unavailable", "Signing in is not available just now. Try again in a moment.", {
    retryAfter: 2,
    cause,
  });
}

/** One request's view of the browser's session cookie, and the changes to send back. */
export class CookieSession {
  readonly #cookies: Map<string, string>;
  readonly #changes = new Map<string, string>();
  readonly #clientAddress: string;
  readonly #secure = settings().rootUrl.protocol === "https:";
  // The prefix makes a browser refuse this cookie from any sibling host. The name gives away no vendor.
  readonly #name = this.#secure ? "__Host-session" : "session";
  #auth: SupabaseClient["auth"] | undefined;

  constructor(cookieHeader: string | null, clientAddress: string) {
    this.#cookies = new Map(parseCookieHeader(cookieHeader ?? "").map(({ name, value }) => [name, value ?? ""]));
    this.#clientAddress = clientAddress;
  }

  get auth(): SupabaseClient["auth"] {
    const { url, secretKey } = supabaseProject();
    // Supabase limits sign-ins by address, and believes the one we pass on only from a secret key.
    this.#auth ??= createServerClient(url, secretKey, {
      global: { fetch: supabaseFetch(), headers: { "Sb-Forwarded-For": this.#clientAddress } },
      cookieOptions: { name: this.#name },
      cookies: {
        encode: "tokens-only",
        getAll: () => [...this.#cookies].map(([name, value]) => ({ name, value })),
        setAll: (cookies) => {
          for (const { name, value } of cookies) this.#set(name, value);
        },
      },
    }).auth;
    return this.#auth;
  }

  #set(name: string, value: string): void {
    if (value) this.#cookies.set(name, value);
    else this.#cookies.delete(name);
    const options = { path: "/", httpOnly: true, sameSite: "lax", secure: this.#secure } as const;
    this.#changes.set(name, serializeCookieHeader(name, value, { ...options, maxAge: value ? THIRTY_DAYS : 0 }));
  }

  #ownNames(): string[] {
    return [...this.#cookies.keys()].filter((name) => name === this.#name || name.startsWith(`${this.#name}.`));
  }

  /** The cookie's access token, refreshed first if it is about to expire. Not yet verified. */
  async readAccessToken(): Promise<string | undefined> {
    if (this.#ownNames().length === 0) return undefined;
    const { data, error } = await this.auth.getSession();
    if (isAuthRetryableFetchError(error)) throw authUnavailable(error);
    return data.session?.access_token;
  }

  clear(): void {
    for (const name of this.#ownNames()) this.#set(name, "");
  }

  /** The Cookie header as it stands after a refresh, for the page that renders next. */
  get cookieHeader(): string {
    return [...this.#cookies].map(([name, value]) => `${name}=${encodeURIComponent(value)}`).join("; ");
  }

  writeTo(headers: Headers): void {
    for (const cookie of this.#changes.values()) headers.append("set-cookie", cookie);
  }
}
