// From a tool server's address to the authorisation server that issues its tokens.
import type { AuthorizationServerMetadata, OAuthProtectedResourceMetadata } from "@modelcontextprotocol/client";
import { z } from "zod";
import { AppError } from "@/lib/core/infra/errors";
import { parseJson } from "@/lib/core/text/parse-json";
import { fetchForSignIn } from "@/lib/gateway/outbound/fetch-for-sign-in";
import { findRefusal } from "@/lib/gateway/outbound/fetch-guarded";

const revocationSchema = z.object({
  revocation_endpoint: z.string(),
  revocation_endpoint_auth_methods_supported: z.array(z.string()).optional(),
});

export type Authority = {
  /** Where its metadata was asked for. Clients are kept by this, and never by what the metadata claims. */
  issuer: string;
  /** A server of revision 2025-03-26 may have none, and then has its endpoints at fixed paths. */
  metadata?: AuthorizationServerMetadata;
  revocation?: z.output<typeof revocationSchema>;
  /** The tool server as it names itself. Tokens are asked for this alone. */
  resource?: string;
};

const refuse = (message: string): AppError => new AppError("invalid_request", message);

/** What a WWW-Authenticate header asks for. */
export async function readChallenge(
  header: string | null,
): Promise<{ resourceMetadataUrl?: URL; scope?: string; error?: string }> {
  const { extractWWWAuthenticateParams } = await import("@modelcontextprotocol/client");
  // The library looks at the first scheme alone, and a server may offer Basic before Bearer.
  const bearer = /(?:^|,\s*)(Bearer\s.*)/i.exec(header ?? "")?.[1] ?? "";
  return extractWWWAuthenticateParams(new Response(null, { headers: { "www-authenticate": bearer } }));
}

async function findResource(
  url: string,
  resourceMetadataUrl?: URL,
): Promise<OAuthProtectedResourceMetadata | undefined> {
  const { discoverOAuthProtectedResourceMetadata, checkResourceAllowed } = await import("@modelcontextprotocol/client");
  let found: OAuthProtectedResourceMetadata;
  try {
    found = await discoverOAuthProtectedResourceMetadata(url, { resourceMetadataUrl }, fetchForSignIn());
  } catch (error) {
    if (AppError.is(error)) throw error;
    if (!resourceMetadataUrl) return undefined;
    const atUsualPath = await findResource(url);
    if (atUsualPath) return atUsualPath;
    throw refuse("The tool server's metadata, which says where to sign in, could not be read.");
  }
  if (!checkResourceAllowed({ requestedResource: url, configuredResource: found.resource }))
    throw refuse("The tool server asks for a sign-in that is meant for another server, so none was begun.");
  return found;
}

async function findMetadata(issuer: string, isNamed: boolean): Promise<Pick<Authority, "metadata" | "revocation">> {
  const { discoverAuthorizationServerMetadata, IssuerMismatchError } = await import("@modelcontextprotocol/client");
  const mismatch = refuse("The sign-in service describes itself as another one, so no sign-in was begun.");
  const fetch = fetchForSignIn();
  let document: unknown;
  // The library drops what an OpenID provider's metadata says of revoking, so the document is read here too.
  const fetchFn: typeof fetch = async (url, init) => {
    const response = await fetch(url, init);
    document = parseJson(await response.clone().text());
    return response;
  };
  const options = { fetchFn, skipIssuerValidation: !isNamed };
  const metadata = await discoverAuthorizationServerMetadata(issuer, options).catch((error: unknown) => {
    if (AppError.is(error)) throw error;
    throw error instanceof IssuerMismatchError ? mismatch : refuse("The sign-in service's metadata could not be read.");
  });
  // Revision 2025-03-26 names no issuer, and has the metadata of any path at the root.
  if (metadata && URL.parse(metadata.issuer)?.origin !== new URL(issuer).origin) throw mismatch;
  return { metadata, revocation: metadata && revocationSchema.safeParse(document).data };
}

/** A person's browser is sent to the first of these, and their code to the second. */
function checkEndpoints({ issuer, metadata }: Authority): void {
  for (const address of metadata ? [metadata.authorization_endpoint, metadata.token_endpoint] : [issuer]) {
    const problem = findRefusal(new URL(address));
    if (problem) throw refuse(`The sign-in service's address is not allowed. ${problem}`);
  }
}

/** Also gives the scope that the server suggests. Throws an error that names the cause, and never an address. */
export async function discoverAuthority(
  url: string,
  challengeHeader: string | null,
): Promise<{ authority: Authority; scope: string | undefined }> {
  const challenge = await readChallenge(challengeHeader);
  const found = await findResource(url, challenge.resourceMetadataUrl);
  const named = found?.authorization_servers?.[0];
  const issuer = named ?? new URL("/", url).href;
  if (!/^[!-~]{1,1000}$/.test(issuer)) throw refuse("The sign-in service's address is too long, or is not plain text.");
  const authority = { issuer, ...(await findMetadata(issuer, named !== undefined)), resource: found?.resource };
  checkEndpoints(authority);
  return { authority, scope: challenge.scope ?? found?.scopes_supported?.join(" ") };
}
