import { callFunction } from "@/lib/core/infra/database";
import { log } from "@/lib/core/infra/log";
import type { Credential } from "@/lib/gateway/providers/connect";
import { ProviderFailure } from "@/lib/gateway/providers/failure";
import { readEnvironmentKey } from "@/lib/gateway/providers/read-environment";
import { type Binding, openEnvelope } from "./envelope";
import { keyRing } from "./key-ring";
import type { EnvelopeError } from "./master-key";
import type { Payer } from "./schema";

/** Fetches the envelope unless it came along. Why one does not open is for the operator's log, not for tenants. */
export async function openStoredKey(key: Binding & { envelope?: string | null }): Promise<Credential> {
  const { id, tenantId, provider, config } = key;
  const envelope =
    key.envelope !== undefined
      ? key.envelope
      : await callFunction("get_decrypted_provider_key", { p_tenant_id: tenantId, p_key_id: id });
  try {
    return { provider, config, apiKey: await openEnvelope(envelope, key, keyRing()) };
  } catch (error) {
    const { message, isPassing } = error as EnvelopeError;
    log().error({ tenantId, keyId: id, reason: message }, "a stored key did not open");
    throw new ProviderFailure({ kind: isPassing ? "key_service_down" : "key_unreadable" });
  }
}

export async function openKey(payer: Payer): Promise<Credential> {
  if (payer.scope !== "environment") return openStoredKey(payer);
  const key = readEnvironmentKey(payer.provider);
  if (!key) throw new ProviderFailure({ kind: "key_unreadable" });
  return { provider: payer.provider, apiKey: key.apiKey, config: key.config };
}
