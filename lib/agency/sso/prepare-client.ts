import { asActor, type MemberContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import { AppError, fieldError } from "@/lib/core/infra/errors";
import { takeTokens } from "@/lib/core/infra/rate-limit";
import { tenantKey } from "@/lib/core/infra/tenant-key";
import { type SealedSecret, sealSecret } from "@/lib/gateway/keys/seal-secret";
import { discoverProvider } from "./discover-provider";
import { explainFailure } from "./failure";
import { readClientId, readClientSecret, readIssuer } from "./read-settings";
import type { ConnectionChange } from "./schema";
import { describeUse, openClientSecret, type Provider, providerSchema } from "./stored-provider";

type SealedClient = { issuer: string; clientId: string; sealed: SealedSecret };

/** Gives the issuer as the provider itself spells it, which is how its tokens will. */
async function confirmIssuer(tenantId: string, issuer: string, stored: Provider | null): Promise<string> {
  // So that the domains can be changed while the provider is away.
  if (stored?.issuer.replace(/\/$/, "") === issuer) return stored.issuer;
  await takeTokens(
    [{ key: tenantKey(tenantId, "sso-discovery"), capacity: 60, seconds: 600 }],
    "Too many providers were tried.",
  );
  const metadata = await discoverProvider(issuer).catch((error: unknown) => {
    throw fieldError("issuer", explainFailure(error).message);
  });
  return metadata.issuer;
}

/** A secret that no longer opens is as good as none: entering it again is the cure. */
const findSecret = (tenantId: string, stored: Provider): Promise<string | undefined> =>
  openClientSecret(tenantId, stored).catch((error: unknown) =>
    AppError.is(error, "conflict") ? undefined : Promise.reject(error),
  );

/** What to store in place of the connection's issuer, client and secret. Undefined if the change leaves all three as they are. */
export async function prepareClient(
  context: MemberContext,
  workspaceId: string | undefined,
  change: ConnectionChange,
): Promise<SealedClient | undefined> {
  if (!change.issuer && !change.clientId && !change.clientSecret) return undefined;
  const tenantId = context.tenant.id;
  const found = await callFunction("find_sso_provider", { ...asActor(context), p_workspace_id: workspaceId });
  const stored = providerSchema.nullable().parse(found);
  const typedIssuer = readIssuer(change.issuer ?? stored?.issuer ?? "");
  const clientId = readClientId(change.clientId ?? stored?.clientId ?? "");
  const typedSecret = change.clientSecret && readClientSecret(change.clientSecret, typedIssuer);
  const issuer = await confirmIssuer(tenantId, typedIssuer, stored);

  // A saved secret is never sent to another issuer.
  const storedSecret = stored?.issuer === issuer ? await findSecret(tenantId, stored) : undefined;
  const secret = typedSecret ?? storedSecret;
  if (!secret) throw fieldError("clientSecret", "Enter the client secret for this issuer.");
  if (secret === storedSecret && clientId === stored?.clientId) return undefined;
  return { issuer, clientId, sealed: await sealSecret(secret, describeUse(tenantId, issuer)) };
}
