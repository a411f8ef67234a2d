import { callFunction } from "@/lib/core/infra/database";
import { phrase } from "@/lib/core/infra/phrase";
import { takeTokens } from "@/lib/core/infra/rate-limit";
import { tenantKey } from "@/lib/core/infra/tenant-key";
import { type Check, checkCredential } from "@/lib/gateway/providers/check-credential";
import type { Credential } from "@/lib/gateway/providers/connect";
import { meterProbes } from "./meter-probes";
import type { StoredScope } from "./schema";

export type CheckedKey = { id: string; tenantId: string; scope: StoredScope; workspaceId?: string | null };

const CHECKS_PER_MINUTE = 60;

/** A live check, limited so that the server is no machine for testing stolen keys, and recorded as usage. */
export async function runKeyCheck(
  key: CheckedKey,
  credential: Credential,
  memberId: string | undefined,
): Promise<Check> {
  const limit = {
    key: tenantKey(key.tenantId, "key-check", memberId ?? "link"),
    capacity: CHECKS_PER_MINUTE,
    seconds: 60,
  };
  await takeTokens([limit], phrase("keys.errors.tooManyChecks"));
  await callFunction("require_active_tenant", { p_tenant_id: key.tenantId });
  return meterProbes({ ...key, provider: credential.provider }, memberId, (onProbe) =>
    checkCredential(credential, onProbe),
  );
}
