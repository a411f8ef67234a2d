// In order: the client that an admin gave, our metadata document, one that we registered before, a new registration.
import { AppError, fieldError } from "@/lib/core/infra/errors";
import { buildOrigin } from "@/lib/core/tenants/build-origin";
import type { Tenant } from "@/lib/core/tenants/schema";
import { type SealedSecret, sealSecret } from "@/lib/gateway/keys/seal-secret";
import { fetchForSignIn } from "@/lib/gateway/outbound/fetch-for-sign-in";
import type { Authority } from "./discover-authority";
import { chooseRedirectUri, describeOwnClient, findDocumentUrl } from "./own-client";
import { credentialSchema, type SignInSetup } from "./schema";
import { bindClientSecret, type Client } from "./stored";

type Need = { agency: Tenant; authority: Authority; scope: string | undefined };
type NewClient = Client & { expiresAt?: string };

/** A client without a secret comes first: PKCE protects its codes, and it has nothing that could run out. */
const AUTH_METHODS = ["none", "client_secret_basic", "client_secret_post"];
const LAST_SECOND = 2 ** 32;

const sealClientSecret = async ({ agency, authority }: Need, secret?: string): Promise<SealedSecret | null> =>
  secret ? sealSecret(secret, bindClientSecret(agency.id, authority.issuer)) : null;

async function register(need: Need, redirectUri: string): Promise<NewClient> {
  const { registerClient, RegistrationRejectedError } = await import("@modelcontextprotocol/client");
  const { issuer, metadata } = need.authority;
  const offered = metadata?.token_endpoint_auth_methods_supported;
  const authMethod = AUTH_METHODS.find((method) => offered?.includes(method)) ?? "none";
  const own = describeOwnClient(need.agency, buildOrigin(need.agency));
  const clientMetadata = { ...own, token_endpoint_auth_method: authMethod };
  const options = { metadata, clientMetadata, scope: need.scope, fetchFn: fetchForSignIn() };
  const made = await registerClient(issuer, options).catch((error: unknown) => {
    if (AppError.is(error)) throw error;
    if (error instanceof RegistrationRejectedError && (error.status >= 500 || error.status === 429))
      throw new AppError(
        "unavailable",
        `The sign-in service is busy or away (HTTP ${error.status}). Try again in a moment.`,
      );
  });
  if (!made || !credentialSchema.safeParse(made.client_id).success) {
    const message =
      "This service does not let an app register itself. An admin must register one there, and enter its client id and secret.";
    throw fieldError("clientId", message);
  }
  const expiry = made.client_secret && made.client_secret_expires_at;
  return {
    kind: "automatic",
    issuer,
    clientId: made.client_id,
    secret: await sealClientSecret(need, made.client_secret),
    expiresAt: expiry && expiry > 0 && expiry < LAST_SECOND ? new Date(expiry * 1000).toISOString() : undefined,
    redirectUri,
    authMethod: AUTH_METHODS.find((method) => method === made.token_endpoint_auth_method) ?? null,
    scope: need.scope ?? null,
  };
}

async function chooseAutomatic(need: Need, known: Client[]): Promise<NewClient> {
  const { isStrictScopeSuperset } = await import("@modelcontextprotocol/client");
  const { issuer, metadata } = need.authority;
  const redirectUri = await chooseRedirectUri(need.agency);
  const clientId = metadata?.client_id_metadata_document_supported && findDocumentUrl(buildOrigin(need.agency));
  if (clientId)
    return { kind: "automatic", issuer, clientId, secret: null, redirectUri, authMethod: "none", scope: null };
  // A server may refuse a scope that the client was not registered with.
  const fits = (client: Client): boolean =>
    client.kind === "automatic" &&
    client.redirectUri === redirectUri &&
    !isStrictScopeSuperset(need.scope, client.scope ?? "");
  return known.find(fits) ?? register(need, redirectUri);
}

export async function chooseClient(need: Need, stored: Client[], setup: SignInSetup): Promise<NewClient> {
  const { issuer } = need.authority;
  const known = stored.filter((client) => client.issuer === issuer);
  const given = stored.find(({ kind }) => kind === "given");
  const clientId = setup.clientId ?? known.find((client) => client === given)?.clientId;
  if (!clientId) return chooseAutomatic(need, known);
  const kept = !setup.clientSecret && given?.clientId === clientId ? given.secret : null;
  if (kept && given?.issuer !== issuer)
    throw fieldError(
      "clientId",
      "The server now signs in at another service. Enter a client id and secret for that one, or remove these.",
    );
  const secret = kept ?? (await sealClientSecret(need, setup.clientSecret));
  const redirectUri = await chooseRedirectUri(need.agency, given?.redirectUri);
  return { kind: "given", issuer, clientId, secret, redirectUri, authMethod: null, scope: null };
}
