import {
  allowInsecureRequests,
  type ClientAuth,
  Configuration,
  type CustomFetch,
  customFetch,
  enableNonRepudiationChecks,
  type ServerMetadata,
} from "openid-client";
import { z } from "zod";
import { fetchForSignIn } from "@/lib/gateway/outbound/fetch-for-sign-in";
import { findRefusal } from "@/lib/gateway/outbound/fetch-guarded";
import { explainFailure, SsoFailure } from "./failure";
import { findVendor } from "./schema";

const addressSchema = z.url().regex(/^[^\s\p{Cc}\p{Cs}]{1,2000}$/u);
const namesSchema = z.array(z.string()).optional();
const metadataSchema = z.object({
  issuer: addressSchema,
  authorization_endpoint: addressSchema,
  token_endpoint: addressSchema,
  jwks_uri: addressSchema,
  userinfo_endpoint: addressSchema.optional(),
  token_endpoint_auth_methods_supported: namesSchema,
  id_token_signing_alg_values_supported: namesSchema,
  authorization_response_iss_parameter_supported: z.boolean().optional(),
});

const withoutSlash = (issuer: string): string => issuer.replace(/\/$/, "");

/** Entra also answers for a tenant's domain name, and then names the tenant by its ID. */
function isSameIssuer(asked: string, named: string): boolean {
  if (withoutSlash(asked) === withoutSlash(named)) return true;
  return findVendor(asked) === "entra" && named.replace(/[0-9a-f-]{36}\/v2\.0$/, "") === `${new URL(asked).origin}/`;
}

async function readDocument(address: string): Promise<unknown> {
  const response = await fetchForSignIn()(address, { headers: { accept: "application/json" } }).catch(
    (error: unknown) => {
      throw explainFailure(error);
    },
  );
  if (!response.ok) throw new SsoFailure("unreachable", `${address} answered with status ${response.status}.`);
  return response.json().catch(() => undefined);
}

export async function discoverProvider(issuer: string): Promise<ServerMetadata> {
  const address = `${withoutSlash(issuer)}/.well-known/openid-configuration`;
  const { data: metadata } = metadataSchema.safeParse(await readDocument(address));
  if (!metadata) throw new SsoFailure("misconfigured", `${address} is not an OpenID Connect discovery document.`);
  if (!isSameIssuer(issuer, metadata.issuer))
    throw new SsoFailure("misconfigured", `The discovery document names another issuer: ${metadata.issuer}`);
  // The browser is sent to the first of these, where the address guard never sees it.
  for (const name of ["authorization_endpoint", "token_endpoint", "jwks_uri"] as const) {
    const refusal = findRefusal(new URL(metadata[name]));
    if (refusal) throw new SsoFailure("misconfigured", `The provider's ${name} cannot be used. ${refusal}`);
  }
  return metadata;
}

export function configureClient(metadata: ServerMetadata, clientId: string, auth?: ClientAuth): Configuration {
  const config = new Configuration(metadata, clientId, undefined, auth);
  const fetch = fetchForSignIn();
  // A request that carries the secret follows no redirect.
  const guarded: CustomFetch = (url, init) =>
    fetch(url, { ...init, redirect: init.method === "GET" ? "follow" : "manual" } as RequestInit);
  config[customFetch] = guarded;
  // The address guard decides this: it allows http only to a host that the operator has named.
  allowInsecureRequests(config);
  enableNonRepudiationChecks(config);
  return config;
}
