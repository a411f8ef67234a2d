import type { MemberContext } from "@/lib/core/auth/context";
import { phrase } from "@/lib/core/infra/phrase";
import { takeTokens } from "@/lib/core/infra/rate-limit";
import { tenantKey } from "@/lib/core/infra/tenant-key";

const LIMITS = {
  written: { capacity: 60, refusal: phrase("summaries.errors.tooManyWritten") },
  modelled: { capacity: 10, refusal: phrase("summaries.errors.tooManyModelled") },
  transcribed: { capacity: 10, refusal: phrase("dictation.errors.tooManyRecordings") },
};

/** A minute, for each member. */
export function limitSummaryRate({ tenant, member }: MemberContext, kind: keyof typeof LIMITS): Promise<void> {
  const { capacity, refusal } = LIMITS[kind];
  return takeTokens([{ key: tenantKey(tenant.id, "summaries", kind, member.id), capacity, seconds: 60 }], refusal);
}
