import type { MemberContext } from "@/lib/core/auth/context";
import { phrase } from "@/lib/core/infra/phrase";
import { takeTokens } from "@/lib/core/infra/rate-limit";
import { tenantKey } from "@/lib/core/infra/tenant-key";

const LIMITS = {
  change: { capacity: 1200, refusal: phrase("knowledge.errors.changes.tooFast") },
  search: { capacity: 3000, refusal: phrase("knowledge.errors.changes.tooManySearches") },
};

/** A minute, for each admin or manager. */
export function limitKnowledgeRate({ tenant, member }: MemberContext, kind: keyof typeof LIMITS): Promise<void> {
  const { capacity, refusal } = LIMITS[kind];
  return takeTokens([{ key: tenantKey(tenant.id, "knowledge", kind, member.id), capacity, seconds: 60 }], refusal);
}
