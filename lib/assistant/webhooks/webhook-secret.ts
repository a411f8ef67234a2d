import { randomBytes } from "node:crypto";
import { openSecret, type SealedSecret, type SecretUse, sealSecret } from "@/lib/gateway/keys/seal-secret";

// The secret itself is sent nowhere, so it is bound to no address and outlasts a change of one.
const toUse = (tenantId: string): SecretUse => ({ tenantId, purpose: "webhook", address: "" });

export async function createWebhookSecret(tenantId: string): Promise<{ secret: string; sealed: SealedSecret }> {
  const secret = `whsec_${randomBytes(32).toString("base64")}`;
  return { secret, sealed: await sealSecret(secret, toUse(tenantId)) };
}

/** Those that open. A damaged secret must not hold up the one that has replaced it. */
export async function openWebhookSecrets(tenantId: string, sealed: SealedSecret[]): Promise<string[]> {
  const opened = await Promise.allSettled(sealed.map((secret) => openSecret(secret, toUse(tenantId))));
  return opened.flatMap((result) => (result.status === "fulfilled" ? result.value : []));
}
