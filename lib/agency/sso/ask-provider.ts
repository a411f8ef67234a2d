// The two halves of OpenID Connect's code flow. A sign-in always begins here, never at the provider. An ID token that
// is encrypted, or signed with the client secret, is refused.
import {
  authorizationCodeGrant,
  buildAuthorizationUrl,
  ClientSecretBasic,
  ClientSecretPost,
  type Configuration,
  calculatePKCECodeChallenge,
  fetchUserInfo,
  type ServerMetadata,
} from "openid-client";
import { configureClient, discoverProvider } from "./discover-provider";
import { type Claims, explainFailure, isClientRefused } from "./failure";
import { type Person, readPerson, speaksOfAddress } from "./read-person";
import { type Answer, findVendor } from "./schema";
import { openClientSecret, type Provider } from "./stored-provider";
import type { Visit } from "./visit";

export type Trip = { provider: Provider; visit: Visit; redirectUri: string };
/** `wantsFresh` asks the provider to sign the person in again, even if they are signed in there. */
export type Wishes = { email?: string; wantsFresh?: boolean };

export async function buildProviderUrl(
  { provider, visit, redirectUri }: Trip,
  { email, wantsFresh }: Wishes,
): Promise<URL> {
  const { issuer, clientId } = provider;
  const isGoogle = findVendor(issuer) === "google";
  return buildAuthorizationUrl(configureClient(await discoverProvider(issuer), clientId), {
    redirect_uri: redirectUri,
    scope: "openid email profile",
    state: visit.state,
    nonce: visit.nonce,
    code_challenge: await calculatePKCECodeChallenge(visit.verifier),
    code_challenge_method: "S256",
    ...(email && { login_hint: email }),
    // This only keeps personal accounts out of Google's list. The token's own hd is what counts.
    ...(isGoogle && { hd: "*" }),
    ...(wantsFresh && { max_age: "0", prompt: isGoogle ? "select_account" : "login" }),
  });
}

/** Discovery lists the ways that the provider has, and not the one that this client was registered with. */
function listSecretWays(metadata: ServerMetadata): [typeof ClientSecretPost, typeof ClientSecretPost] {
  const hasBasic = metadata.token_endpoint_auth_methods_supported?.includes("client_secret_basic") ?? true;
  // Google and Entra document the body. Not every provider decodes a Basic header as the standard asks.
  const prefersPost = !hasBasic || findVendor(metadata.issuer) !== "other";
  return prefersPost ? [ClientSecretPost, ClientSecretBasic] : [ClientSecretBasic, ClientSecretPost];
}

type Granted = { config: Configuration; accessToken: string; claims: Claims };

async function tradeCode(tenantId: string, { provider, visit, redirectUri }: Trip, answer: Answer): Promise<Granted> {
  const metadata = { ...(await discoverProvider(provider.issuer)), issuer: provider.issuer };
  const secret = await openClientSecret(tenantId, provider);
  const url = new URL(`${redirectUri}?${new URLSearchParams(answer)}`);
  const checks = { expectedState: visit.state, expectedNonce: visit.nonce, pkceCodeVerifier: visit.verifier };
  async function trade(sendSecret: typeof ClientSecretPost): Promise<Granted> {
    const config = configureClient(metadata, provider.clientId, sendSecret(secret));
    const tokens = await authorizationCodeGrant(config, url, checks);
    return { config, accessToken: tokens.access_token, claims: { ...tokens.claims() } };
  }
  const [first, second] = listSecretWays(metadata);
  return trade(first).catch((error: unknown) => (isClientRefused(error) ? trade(second) : Promise.reject(error)));
}

async function askForMore({ config, accessToken, claims }: Granted): Promise<Claims> {
  const hasAddress = speaksOfAddress(claims);
  if ((hasAddress && claims.name) || !config.serverMetadata().userinfo_endpoint) return {};
  // A name is not worth failing for.
  return fetchUserInfo(config, accessToken, String(claims.sub)).catch((error: unknown) =>
    hasAddress ? {} : Promise.reject(error),
  );
}

/** Checks the answer's state and issuer, and the ID token's signature, issuer, audience, nonce and age. */
export async function identifyPerson(tenantId: string, trip: Trip, answer: Answer): Promise<Person> {
  try {
    const granted = await tradeCode(tenantId, trip, answer);
    return readPerson(trip.provider, granted.claims, await askForMore(granted));
  } catch (error) {
    throw explainFailure(error);
  }
}
