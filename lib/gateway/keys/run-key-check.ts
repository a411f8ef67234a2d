import { callFunction } from "@/lib/core/infra/database";
import { takeTokens } from "@/lib/core/infra/rate-limit";
import { tenantKey } from "@/lib/core/infra/tenant-key";
import { type Check, checkCredential } from "@/lib/gateway/providers/check-credential";
import type { Credential } from "@/lib/gateway/providers/connect";
import { type CallRecord, describeCall } from "@/lib/gateway/usage/describe-call";
import { publishUsage } from "@/lib/gateway/usage/live-usage";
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
  await takeTokens([limit], "Too many key checks.");
  await callFunction("require_active_tenant", { p_tenant_id: key.tenantId });
  const calls: CallRecord[] = [];
  const check = await checkCredential(credential, (name, { failure, usage }, latencyMs) => {
    const model = `${credential.provider}/${name}`;
    calls.push(describeCall({ attempt: calls.length, key, model, outcome: failure?.kind ?? "ok", latencyMs, usage }));
  });
  if (calls.length > 0) {
    const whose = { p_tenant_id: key.tenantId, p_workspace_id: key.workspaceId, p_member_id: memberId };
    await callFunction("record_usage", { ...whose, p_purpose: "key_check", p_calls: calls });
    publishUsage(key.tenantId, { purpose: "key_check", memberId, workspaceId: key.workspaceId }, calls);
  }
  return check;
}
