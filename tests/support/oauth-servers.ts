// An MCP server that asks for OAuth, with `oidc-provider` as its authorisation server:
//
//   const service = await serveWithOAuth(world.mcp);
//   const server = await addToolServer(owner, { url: service.url });
//   await signInTo(owner, `${server.path}/sign-in`, "shop-account");
//
// In a browser, its page has a field "Account", and the buttons "Allow" and "Deny".
import { generateKeyPairSync, randomUUID } from "node:crypto";
import type { HttpBindings } from "@hono/node-server";
import { RESPONSE_ALREADY_SENT } from "@hono/node-server/utils/response";
import type Provider from "oidc-provider";
import type { ClientMetadata, Configuration } from "oidc-provider";
import { Client, type Json } from "./client";
import type { McpHost, TestTool } from "./mcp-servers";
import { addToolServer } from "./tools";
import type { World } from "./world";

type Options = {
  /** By default `whoami` and `refund`, which both answer with the account that the token is for. */
  tools?: TestTool[];
  /** Apps that were registered by hand. With any, no app may register itself. */
  clients?: ClientMetadata[];
  configuration?: Configuration;
};

const HOUR = 3600;
export const LOGIN_PAGE = `<!doctype html><html lang="en"><title>Sign in</title><form>
  <label>Account <input name="account" value="someone"></label>
  <button name="answer" value="allow">Allow</button> <button name="answer" value="deny">Deny</button></form></html>`;

function configure(path: string, { clients = [], configuration }: Options, tokenSeconds: () => number): Configuration {
  const key = generateKeyPairSync("ec", { namedCurve: "P-256" }).privateKey.export({ format: "jwk" });
  return {
    clients,
    clientDefaults: { id_token_signed_response_alg: "ES256", grant_types: ["authorization_code", "refresh_token"] },
    jwks: { keys: [key] },
    cookies: { keys: [randomUUID()], long: { path } },
    scopes: ["openid", "offline_access", "read", "write"],
    pkce: { required: () => true },
    // A refresh token then works once, and a second use of it ends the whole grant.
    rotateRefreshToken: true,
    ttl: { AccessToken: tokenSeconds, RefreshToken: HOUR, Grant: HOUR, Interaction: HOUR, Session: HOUR },
    findAccount: (_, accountId) => ({ accountId, claims: () => ({ sub: accountId }) }),
    interactions: { url: (_, { uid }) => `${path}/login/${uid}` },
    clientBasedCORS: () => false,
    features: {
      devInteractions: { enabled: false },
      registration: { enabled: clients.length === 0 },
      revocation: { enabled: true, allowedPolicy: (_, client, token) => client.clientId === token.clientId },
      resourceIndicators: {
        enabled: true,
        getResourceServerInfo: (_, audience) => ({ audience, scope: "read write" }),
      },
    },
    ...configuration,
  };
}

async function logIn(provider: Provider, query: URLSearchParams, { incoming, outgoing }: HttpBindings) {
  if (!query.has("answer")) return new Response(LOGIN_PAGE, { headers: { "content-type": "text/html" } });
  const { params } = (await provider.interactionDetails(incoming, outgoing)) as Json;
  const accountId = query.get("account") ?? "";
  const grant = new provider.Grant({ accountId, clientId: params.client_id });
  grant.addOIDCScope(params.scope ?? "");
  grant.addResourceScope(params.resource, params.scope ?? "");
  const allowed = { login: { accountId }, consent: { grantId: await grant.save() } };
  await provider.interactionFinished(
    incoming,
    outgoing,
    query.get("answer") === "allow" ? allowed : { error: "access_denied" },
  );
  return RESPONSE_ALREADY_SENT;
}

/** Every tool needs the scope `read`, and one named `refund` needs `write` as well. */
export async function serveWithOAuth(host: McpHost, options: Options = {}) {
  const { default: Provider } = await import("oidc-provider");
  // Its own store in memory. Left to choose that itself, it warns each time. The file has no types.
  const { createMemoryAdapter } = await import("oidc-provider/lib/adapters/memory_adapter.js" as string);
  const auth = {
    tokenSeconds: HOUR,
    /** Sees each request to the authorisation server first, and may hold it or answer in its place. */
    intercept: undefined as ((request: Request) => Response | undefined | Promise<Response | undefined>) | undefined,
    /** The grant type of each request for tokens that worked. */
    grants: [] as string[],
    registrations: [] as Json[],
    /** Every token and client secret that it has given out. */
    secrets: [] as string[],
    /** What the MCP server says of itself. */
    resource: {} as Json,
  };
  const issuer = host.mount(async (request, node) => {
    const answer = await auth.intercept?.(request);
    if (answer) return answer;
    const { pathname, searchParams } = new URL(request.url);
    if (pathname.includes("/login/")) return logIn(provider, searchParams, node);
    const { url = "" } = node.incoming;
    await provider.callback()(
      Object.assign(node.incoming, { originalUrl: url, url: url.slice(path.length) }),
      node.outgoing,
    );
    return RESPONSE_ALREADY_SENT;
  });
  const path = new URL(issuer).pathname;
  const provider: Provider = new Provider(issuer, {
    adapter: createMemoryAdapter(),
    ...configure(path, options, () => auth.tokenSeconds),
  });
  provider.on("registration_create.success", (_, client) => {
    auth.registrations.push(client.metadata());
    if (client.clientSecret) auth.secrets.push(client.clientSecret);
  });
  provider.on("grant.success", ({ oidc, body }: Json) => {
    auth.grants.push(oidc.params.grant_type);
    auth.secrets.push(...[body.access_token, body.refresh_token].filter(Boolean));
  });

  const findToken = (header?: string | null) => provider.AccessToken.find(header?.replace(/^Bearer /, "") ?? "");
  const run: TestTool["run"] = async (_, { headers }) => (await findToken(headers.authorization))?.accountId ?? "";
  const metadataUrl = host.mount(() => Response.json(auth.resource));
  function challenge(status: number, error: string, scope: string) {
    const header = `Bearer error="${error}", scope="${scope}", resource_metadata="${metadataUrl}"`;
    return Response.json({ error }, { status, headers: { "www-authenticate": header } });
  }
  const server = await host.serve({
    tools: options.tools ?? [
      { name: "whoami", run },
      { name: "refund", run },
    ],
    async intercept(request) {
      const token = await findToken(request.headers.get("authorization"));
      if (!token || token.aud !== auth.resource.resource) return challenge(401, "invalid_token", "read");
      const needed = request.headers.get("mcp-name") === "refund" ? "write" : "read";
      return token.scopes.has(needed) ? undefined : challenge(403, "insufficient_scope", needed);
    },
  });
  auth.resource = { resource: server.url, authorization_servers: [issuer] };

  /** Makes it forget the tokens of one kind, as when they run out or the person withdraws them. */
  async function forget(kind: "AccessToken" | "RefreshToken") {
    for (const secret of auth.secrets) await (await provider[kind].find(secret))?.destroy();
  }
  return Object.assign(server, { auth: Object.assign(auth, { issuer, provider, forget }) });
}

/** What a person does at the service, in a browser of their own. Gives the address that it sends them back to. */
export async function answerAt(url: string, account: string, answer: "allow" | "deny" = "allow"): Promise<URL> {
  const { origin } = new URL(url);
  const cookies = new Map<string, string>();
  let next = new URL(url);
  while (next.origin === origin) {
    if (next.pathname.includes("/login/")) next.search = String(new URLSearchParams({ account, answer }));
    const response = await fetch(next, { redirect: "manual", headers: { cookie: [...cookies.values()].join("; ") } });
    for (const [pair = ""] of response.headers.getSetCookie().map((line) => line.split(";")))
      cookies.set(pair.split("=")[0] ?? "", pair);
    const [location, text] = [response.headers.get("location"), await response.text()];
    if (!location) throw new Error(`The service answered ${response.status}: ${text}`);
    next = new URL(location, next);
  }
  return next;
}

/** Follows our own redirects as this person's browser would, with their session at their own host alone. Gives the page. */
export async function comeBack(person: Client, url: URL): Promise<URL> {
  let next = url;
  while (next.pathname.startsWith("/api/")) {
    const browser = next.hostname === person.hostname ? person : new Client(person.port, next.hostname);
    const { status, headers, text } = await browser.get(next.pathname + next.search);
    if (status !== 303) throw new Error(`${next.pathname} gave ${status}: ${text}`);
    next = new URL(String(headers.location));
  }
  return next;
}

/** A whole sign-in, begun by a POST to `path`. Gives the page that it ends on. */
export async function signInTo(person: Client, path: string, account: string, body?: Json): Promise<URL> {
  const { url } = await person.must("POST", path, body ?? (path.startsWith("/api/me/") ? { returnTo: "/" } : {}));
  return comeBack(person, await answerAt(url, account));
}

/** A server that this admin has signed in to. `run` must refresh, so it shows that the tokens and the client's secret open. */
export async function addSignedInServer(world: World, admin: Client, signIn = "personal") {
  const service = await serveWithOAuth(world.mcp, { configuration: { clientAuthMethods: ["client_secret_basic"] } });
  const { path } = await addToolServer(admin, { url: service.url, signIn });
  await signInTo(admin, `${path}/sign-in`, "the-shop");
  return {
    secrets: service.auth.secrets,
    async run(who: Client = admin): Promise<string> {
      await service.auth.forget("AccessToken");
      return (await who.must("POST", `${path}/try`, { tool: "whoami" })).text;
    },
  };
}
