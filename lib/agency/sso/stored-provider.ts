import { z } from "zod";
import { AppError } from "@/lib/core/infra/errors";
import { openSecret, type SecretUse, sealedSecretSchema } from "@/lib/gateway/keys/seal-secret";

/** As `private.describe_sso_provider` gives it. */
export const providerSchema = z.object({
  /** Changes with the issuer, the client and the secret. */
  version: z.string(),
  workspaceId: z.string().nullable(),
  issuer: z.string(),
  clientId: z.string(),
  domains: z.array(z.string()),
  sealed: sealedSecretSchema.nullable(),
});
export type Provider = z.output<typeof providerSchema>;

export const describeUse = (tenantId: string, issuer: string): SecretUse => ({
  tenantId,
  purpose: "sso-client",
  address: issuer,
});

export async function openClientSecret(tenantId: string, { issuer, sealed }: Provider): Promise<string> {
  if (!sealed) throw new AppError("conflict", "The client secret is lost. An admin must enter it again.");
  return openSecret(sealed, describeUse(tenantId, issuer));
}
