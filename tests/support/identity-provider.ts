// `oidc-provider` as the identity provider of an agency or a client:
//
//   const idp = await connectProvider(world, agency.owner);
//   const browser = new Browser(agency.stranger);
//   await browser.signIn(`someone@${idp.domain}`);
//
// An account's name is its subject and, unless `idp.claims` says otherwise, its verified address. In a real browser, the
// provider's page has a field "Account", and the buttons "Allow" and "Deny".
import { generateKeyPairSync, type KeyObject, randomUUID, sign } from "node:crypto";
import type { HttpBindings } from "@hono/node-server";
import { RESPONSE_ALREADY_SENT } from "@hono/node-server/utils/response";
import type Provider from "oidc-provider";
import type { Configuration } from "oidc-provider";
import { Client, type Json, type Reply } from "./client";
import { answerAt, LOGIN_PAGE } from "./oauth-servers";
import { PASSWORD, unique, type World } from "./world";

type Options = { workspaceId?: string; domain?: string; configuration?: Configuration };

const HOUR = 3600;
export const createSigningKey = () => generateKeyPairSync("rsa", { modulusLength: 2048 }).privateKey;
let signingKey: KeyObject | undefined;

async function logIn(provider: Provider, query: URLSearchParams, { incoming, outgoing }: HttpBindings) {
  if (!query.has("answer")) return new Response(LOGIN_PAGE, { headers: { "content-type": "text/html" } });
  const { params } = (await provider.interactionDetails(incoming, outgoing)) as Json;
  const accountId = query.get("account") ?? "";
  const grant = new provider.Grant({ accountId, clientId: params.client_id });
  grant.addOIDCScope(params.scope);
  const allowed = { login: { accountId }, consent: { grantId: await grant.save() } };
  await provider.interactionFinished(
    incoming,
    outgoing,
    query.get("answer") === "allow" ? allowed : { error: "access_denied" },
  );
  return RESPONSE_ALREADY_SENT;
}

function signAgain(token: string, changes: Json, key: KeyObject) {
  const [header, payload = ""] = token.split(".");
  const claims = { ...JSON.parse(Buffer.from(payload, "base64url").toString()), ...changes };
  const signed = `${header}.${Buffer.from(JSON.stringify(claims)).toString("base64url")}`;
  return `${signed}.${sign("sha256", Buffer.from(signed), key).toString("base64url")}`;
}

/** A provider with a client for this admin's site. By the standard, it gives the address only through userinfo. */
export async function startProvider(
  world: World,
  admin: Client,
  { workspaceId, domain = `${unique("d")}.test`, configuration }: Options = {},
) {
  const { default: Provider } = await import("oidc-provider");
  // Its own store in memory. Left to choose that itself, it warns each time. The file has no types.
  const { createMemoryAdapter } = await import("oidc-provider/lib/adapters/memory_adapter.js" as string);
  signingKey ??= createSigningKey();
  const { redirectUris } = await admin.must(
    "GET",
    `/api/admin/sso/redirect-uris${workspaceId ? `?workspaceId=${workspaceId}` : ""}`,
  );
  const idp = {
    domain,
    /** By account, what it says in place of the usual claims. */
    claims: {} as Record<string, Json>,
    /** Claims to change in each ID token, which is then signed again with `key`. */
    forged: undefined as Json,
    key: signingKey,
    /** Sees each request first, and may answer in the provider's place. */
    intercept: undefined as ((request: Request) => Response | undefined) | undefined,
  };
  const issuer = world.mcp.mount(async (request, node) => {
    const answer = idp.intercept?.(request);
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
  const settings = {
    issuer,
    clientId: unique("client-"),
    clientSecret: `${randomUUID()}~+/=`,
    domains: [domain],
    workspaceId,
  };
  const provider: Provider = new Provider(issuer, {
    adapter: createMemoryAdapter(),
    clients: [
      {
        client_id: settings.clientId,
        client_secret: settings.clientSecret,
        redirect_uris: redirectUris,
        token_endpoint_auth_method: configuration?.clientAuthMethods?.[0] ?? "client_secret_basic",
      },
    ],
    jwks: { keys: [signingKey.export({ format: "jwk" })] },
    cookies: { keys: [randomUUID()], long: { path } },
    claims: { openid: ["sub"], email: ["email", "email_verified", "xms_edov"], profile: ["name"] },
    pkce: { required: () => true },
    ttl: { AccessToken: HOUR, IdToken: HOUR, Grant: HOUR, Interaction: HOUR, Session: HOUR },
    findAccount: (_, sub) => ({
      accountId: sub,
      claims: () => ({ sub, email: sub, email_verified: true, name: "Work Account", ...idp.claims[sub] }),
    }),
    interactions: { url: (_, { uid }) => `${path}/login/${uid}` },
    clientBasedCORS: () => false,
    features: { devInteractions: { enabled: false } },
    ...configuration,
  });
  provider.on("grant.success", ({ body }: Json) => {
    if (idp.forged) body.id_token = signAgain(body.id_token, idp.forged, idp.key);
  });
  return Object.assign(idp, { settings, address: (name = unique("person")) => `${name}@${domain}` });
}

/** Starts a provider, and saves it as this admin's. */
export async function connectProvider(world: World, admin: Client, options?: Options) {
  const idp = await startProvider(world, admin, options);
  const { id } = await admin.must("PUT", "/api/admin/sso", idp.settings);
  const path = `/api/admin/sso/${id}`;
  /** As someone who has no account here. Gives the connection afterwards. */
  async function test(account = idp.address("it")) {
    const link = new URL((await admin.must("POST", `${path}/test`)).url);
    const browser = new Browser(new Client(admin.port, link.hostname));
    await browser.comeBack(await answerAt(await browser.begin({ test: link.pathname.split("/").at(-1) }), account));
    return admin.must("GET", path);
  }
  async function require() {
    await test();
    await admin.must("PATCH", path, { isRequired: true });
  }
  return Object.assign(idp, { id: id as string, path, test, require });
}

/** Someone at one host who keeps their cookies. */
export class Browser extends Client {
  readonly #cookies = new Map<string, string>();

  constructor({ port, hostname }: Client) {
    super(port, hostname, {});
  }

  override async send(...request: Parameters<Client["send"]>): Promise<Reply> {
    const reply = await super.send(...request);
    for (const line of [reply.headers["set-cookie"] ?? []].flat()) {
      const [name = "", value = ""] = line.split(/[=;]/);
      if (value) this.#cookies.set(name, `${name}=${value}`);
      else this.#cookies.delete(name);
    }
    this.headers.cookie = [...this.#cookies.values()].join("; ");
    return reply;
  }

  begin = async (body: Json = {}): Promise<string> => (await this.must("POST", "/api/auth/sso", body)).url;

  /** Follows the provider's redirect. Gives the problem that the next page names, or else that page's path. */
  async comeBack({ pathname, search }: URL): Promise<string> {
    const { status, headers, text } = await this.get(pathname + search);
    if (status !== 303) throw new Error(`${pathname} gave ${status}: ${text}`);
    const page = new URL(String(headers.location));
    return page.searchParams.get("problem") ?? page.pathname;
  }

  /** `email` is what is typed to choose the provider. */
  signIn = async (account: string, email = account) =>
    this.comeBack(await answerAt(await this.begin({ email }), account));

  signInByPassword = (email: string) => this.post("/api/auth/sign-in", { email, password: PASSWORD });

  /** From the session that this browser has. */
  async visit(purpose: "link" | "confirm", account: string) {
    const { url } = await this.must("POST", "/api/me/sso", { purpose, returnTo: "/settings/security" });
    return this.comeBack(await answerAt(url, account));
  }

  /** The code with which this browser is refused, or else who it is signed in as. */
  async who(): Promise<string> {
    const { body } = await this.get("/api/me");
    return body.code ?? body.email;
  }
}
