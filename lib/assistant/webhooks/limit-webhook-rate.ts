import type { Actor } from "@/lib/core/auth/context";
import { takeTokens } from "@/lib/core/infra/rate-limit";
import { tenantKey } from "@/lib/core/infra/tenant-key";

const LIMITS = {
  change: { capacity: 300, refusal: "Webhooks are being changed too fast." },
  send: { capacity: 60, refusal: "Too many deliveries are being sent by hand." },
};

/** A minute, for each admin. */
export function limitWebhookRate({ tenant, member }: Actor, kind: keyof typeof LIMITS): Promise<void> {
  const { capacity, refusal } = LIMITS[kind];
  return takeTokens([{ key: tenantKey(tenant.id, "webhooks", kind, member.id), capacity, seconds: 60 }], refusal);
}
