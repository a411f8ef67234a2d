import { LRUCache } from "lru-cache";
import { oncePerProcess } from "@/lib/core/infra/once-per-process";
import { type TenantKey, tenantKey } from "@/lib/core/infra/tenant-key";
import { FAILURES, type FailureKind } from "@/lib/gateway/providers/failure";
import type { Candidate } from "./candidate";

const COOL_DOWN_MS = 30_000;

const cooling = oncePerProcess("cooling-keys", () => new LRUCache<TenantKey, true>({ max: 50_000, ttl: COOL_DOWN_MS }));

/** By key and model, because providers limit and overload one model at a time. */
function keyOf(tenantId: string, { payer, model }: Candidate): TenantKey {
  return tenantKey(tenantId, "cooling", payer.scope === "environment" ? payer.scope : payer.id, model);
}

export function noteOutcome(tenantId: string, candidate: Candidate, failure: FailureKind | undefined): void {
  if (!failure) cooling().delete(keyOf(tenantId, candidate));
  else if (FAILURES[failure].retry || FAILURES[failure].keyStatus) cooling().set(keyOf(tenantId, candidate), true);
}

/** What failed a moment ago goes to the back, where it is still tried if nothing else answers. */
export function putCoolingLast(tenantId: string, candidates: Candidate[]): Candidate[] {
  const isCooling = (candidate: Candidate): number => Number(cooling().has(keyOf(tenantId, candidate)));
  return candidates.toSorted((a, b) => isCooling(a) - isCooling(b));
}
