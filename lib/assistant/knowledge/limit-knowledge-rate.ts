import type { MemberContext } from "@/lib/core/auth/context";
import { takeTokens } from "@/lib/core/infra/rate-limit";
import { tenantKey } from "@/lib/core/infra/tenant-key";

const LIMITS = {
  change: { capacity: 1200, refusal: "Knowledge is being changed too fast." },
  search: { capacity: 3000, refusal: "There are too many searches." },
};

/** A minute, for each admin or manager. */
export function limitKnowledgeRate({ tenant, member }: MemberContext, kind: keyof typeof LIMITS): Promise<void> {
  const { capacity, refusal } = LIMITS[kind];
  return takeTokens([{ key: tenantKey(tenant.id, "knowledge", kind, member.id), capacity, seconds: 60 }], refusal);
}
