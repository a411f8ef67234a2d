import { setTimeout as sleep } from "node:timers/promises";
import { Agent, request } from "undici";
import { TOKEN_PREFIX } from "@/lib/core/api-tokens/schema";
import { SetupError } from "@/lib/core/infra/settings";

type Method = "GET" | "POST" | "PUT";
export type Site = { host: string; call<Result>(method: Method, path: string, body?: unknown): Promise<Result> };
type Credentials = { token: string } | { email: string; password: string; code?: string };

export class Refusal extends SetupError {
  readonly status: number;
  readonly code: string | undefined;

  constructor(status: number, message: string, code?: string) {
    super(message);
    this.status = status;
    this.code = code;
  }
}

const READ_RETRIES = 3;
const dispatcher = new Agent({ headersTimeout: 60_000, bodyTimeout: 60_000 });

function parseSite(text: string): { site: URL; target: URL } {
  const site = URL.parse(text);
  if (!site || !/^https?:$/.test(site.protocol))
    throw new SetupError("The site must be a URL, such as https://chat.example.com.");
  const isLocal = /(^|\.)localhost$/.test(site.hostname);
  if (site.protocol === "http:" && !isLocal && !/^(127(\.\d+){3}|\[::1\])$/.test(site.hostname)) {
    throw new SetupError("The site must use https, since your token or password is sent to it.");
  }
  const target = new URL(site.origin);
  // Node does not resolve *.localhost.
  if (isLocal) target.hostname = "127.0.0.1";
  return { site, target };
}

/** A secret that was pasted into CI often ends in a line break. */
function checkToken(text: string): string {
  const token = text.trim();
  if (token.startsWith(TOKEN_PREFIX) && /^[\w-]+$/.test(token)) return token;
  throw new SetupError(`That is not an API token, which starts with ${TOKEN_PREFIX}. Make one in Settings → API.`);
}

function explainCode(error: unknown): never {
  if (!(error instanceof Refusal) || error.code !== "code_required") throw error;
  throw new SetupError("This account has two-step verification. Add --code, or use an API token for prompts.");
}

/** A password signs in for the length of `work`. Redirects are not followed, so credentials go to this host only. */
export async function withSite<Result>(
  address: string,
  credentials: Credentials,
  work: (site: Site) => Promise<Result>,
): Promise<Result> {
  const { site, target } = parseSite(address);
  const isSession = !("token" in credentials);
  // A code works once.
  const canSignInAgain = isSession && !credentials.code;
  let token = isSession ? undefined : checkToken(credentials.token);

  async function send<Answer>(method: Method, path: string, body?: unknown): Promise<Answer> {
    const headers = { host: site.host, "content-type": "application/json", authorization: token && `Bearer ${token}` };
    const response = await request(new URL(path, target), {
      dispatcher,
      method,
      headers,
      body: JSON.stringify(body),
    }).catch((error: NodeJS.ErrnoException) => {
      throw new Refusal(503, `${site.origin} could not be reached (${error.code ?? error.message}).`);
    });
    const status = response.statusCode;
    const answer = (await response.body.json().catch(() => undefined)) as { error?: string; code?: string } | undefined;
    if (status === 204 || (status < 300 && answer)) return answer as Answer;
    throw new Refusal(
      status,
      answer?.error ?? `${site.origin} answered ${status}, and not as a chat site does. Check the address.`,
      answer?.code,
    );
  }

  async function signIn(): Promise<void> {
    token = undefined;
    const signedIn = send<{ accessToken: string }>("POST", "/api/auth/sign-in", credentials);
    token = (await signedIn.catch(explainCode)).accessToken;
  }

  /** A long run can outlast a session's token, or meet a restart of the server. */
  async function call<Answer>(method: Method, path: string, body?: unknown): Promise<Answer> {
    for (let attempt = 0; ; attempt++) {
      try {
        return await send<Answer>(method, path, body);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        if (error.status === 401 && attempt === 0 && canSignInAgain) await signIn();
        else if (error.status >= 500 && method === "GET" && attempt < READ_RETRIES) await sleep(2000 * 2 ** attempt);
        else throw error;
      }
    }
  }

  if (isSession) await signIn();
  try {
    return await work({ host: site.host, call });
  } finally {
    if (isSession) await send("POST", "/api/auth/sign-out").catch(() => undefined);
  }
}
