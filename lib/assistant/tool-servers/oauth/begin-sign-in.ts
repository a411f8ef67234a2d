import { z } from "zod";
import { asActor, type MemberContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import { AppError } from "@/lib/core/infra/errors";
import { createLinkToken } from "@/lib/core/infra/link-token";
import { takeTokens } from "@/lib/core/infra/rate-limit";
import { tenantKey } from "@/lib/core/infra/tenant-key";
import { getTenant } from "@/lib/core/tenants/find-tenant";
import { sealedSecretSchema } from "@/lib/gateway/keys/seal-secret";
import { REQUEST_MS } from "@/lib/gateway/outbound/fetch-for-sign-in";
import { openHeaders } from "../endpoint";
import { listMcpTools } from "../mcp/list-mcp-tools";
import type { McpTarget } from "../mcp/target";
import { chooseClient } from "./choose-client";
import { type Authority, discoverAuthority } from "./discover-authority";
import type { SignInSetup } from "./schema";
import { type Client, clientSchema, sealBegun } from "./stored";

/** `hostname` is where the session lives. `setup` comes only with an admin's sign-in in Settings. */
type Request = { serverId: string; hostname: string; returnTo: string; setup?: SignInSetup };

const preparedSchema = z.object({
  url: z.string(),
  headers: sealedSecretSchema.nullable(),
  scope: z.string().nullable(),
  wantedScope: z.string().nullable(),
  clients: z.array(clientSchema),
});

const MAX_A_MINUTE = 20;
const GOOGLE = "https://accounts.google.com";

/** What the server says to a caller without a token. One that asks only when a tool is called says nothing here. */
async function provokeChallenge(target: McpTarget): Promise<string | null> {
  const listed = await listMcpTools(target, AbortSignal.timeout(REQUEST_MS));
  return "challenge" in listed ? listed.challenge.header : null;
}

async function chooseScope(
  { metadata }: Authority,
  ...scopes: (string | null | undefined)[]
): Promise<string | undefined> {
  const { computeScopeUnion } = await import("@modelcontextprotocol/client");
  const scope = computeScopeUnion(...scopes.map((part) => part?.replace(/[^ -~]/g, " ")));
  // Without it, an OpenID provider gives no refresh token. Alone, it would take the place of the default scope.
  return scope && metadata?.scopes_supported?.includes("offline_access")
    ? computeScopeUnion(scope, "offline_access")
    : scope;
}

async function buildRequest(
  authority: Authority,
  client: Client,
  scope: string | undefined,
  state: string,
): Promise<{ url: string; verifier: string }> {
  const { startAuthorization } = await import("@modelcontextprotocol/client");
  const clientInformation = { client_id: client.clientId };
  const options = { ...authority, clientInformation, redirectUrl: client.redirectUri, scope, state };
  const { authorizationUrl, codeVerifier } = await startAuthorization(authority.issuer, options).catch(() => {
    throw new AppError("invalid_request", "The sign-in service does not offer authorisation codes with PKCE (S256).");
  });
  if (authority.metadata?.issuer === GOOGLE) {
    // Google gives a refresh token only when asked in its own way.
    authorizationUrl.searchParams.set("access_type", "offline");
    authorizationUrl.searchParams.set("prompt", "consent");
  }
  return { url: authorizationUrl.href, verifier: codeVerifier };
}

/** Gives the address at which the person signs in. */
export async function beginSignIn(
  context: MemberContext,
  { serverId, hostname, returnTo, setup }: Request,
): Promise<{ url: string }> {
  const { tenant, member, identity } = context;
  const target = { ...asActor(context), p_server_id: serverId, p_as_admin: setup !== undefined };
  const { url, ...stored } = preparedSchema.parse(await callFunction("prepare_tool_sign_in", target));
  const limit = { key: tenantKey(tenant.id, "tool-sign-ins", member.id), capacity: MAX_A_MINUTE, seconds: 60 };
  await takeTokens([limit], "You have begun too many sign-ins.");
  const agency = await getTenant(tenant.id);
  if (!agency) throw new AppError("unknown_host", "Nothing is served at this address.");

  const headers = await openHeaders({ tenantId: tenant.id, url, sealedHeaders: stored.headers });
  const { authority, scope: suggested } = await discoverAuthority(url, await provokeChallenge({ url, headers }));
  const chosen = (setup?.scope ?? stored.scope) || null;
  const scope = await chooseScope(authority, chosen ?? suggested, stored.wantedScope);
  const client = await chooseClient({ agency, authority, scope }, stored.clients, setup ?? {});
  const state = createLinkToken();
  const request = await buildRequest(authority, client, scope, state.token);

  const sealed = await sealBegun(
    { authority, scope, verifier: request.verifier },
    { id: serverId, tenantId: tenant.id, url },
  );
  await callFunction("begin_tool_sign_in", {
    ...target,
    p_session_id: identity.sessionId,
    p_client: client,
    p_flow: { stateHash: state.hash, hostname, returnTo, sealed },
    p_scope: chosen,
  });
  return { url: request.url };
}
