import { LRUCache } from "lru-cache";
import { AppError } from "./errors";
import { oncePerProcess } from "./once-per-process";
import type { TenantKey } from "./tenant-key";

/** A token bucket that holds `capacity` and refills from empty in `seconds`. */
export type Limit = { key: TenantKey; capacity: number; seconds: number };
type Bucket = { tokens: number; updatedAt: number };

const buckets = oncePerProcess("rate-buckets", () => new LRUCache<TenantKey, Bucket>({ max: 100_000 }));

function refill({ key, capacity, seconds }: Limit): Bucket {
  const now = performance.now();
  const bucket = buckets().get(key) ?? { tokens: capacity, updatedAt: now };
  bucket.tokens = Math.min(capacity, bucket.tokens + ((now - bucket.updatedAt) / 1000) * (capacity / seconds));
  bucket.updatedAt = now;
  buckets().set(key, bucket);
  return bucket;
}

/** Takes one token from every limit or, with a 429 that opens with `refusal`, from none. */
export async function takeTokens(limits: Limit[], refusal: string): Promise<void> {
  const filled = limits.map((limit) => ({ limit, bucket: refill(limit) }));
  const wait = Math.max(...filled.map(({ limit, bucket }) => ((1 - bucket.tokens) * limit.seconds) / limit.capacity));
  if (wait > 0) {
    const retryAfter = Math.ceil(wait);
    const unit = retryAfter === 1 ? "second" : "seconds";
    throw new AppError("rate_limited", `${refusal} Try again in ${retryAfter} ${unit}.`, { retryAfter });
  }
  for (const { bucket } of filled) bucket.tokens -= 1;
}

export async function returnTokens(limits: Limit[]): Promise<void> {
  for (const limit of limits) refill(limit).tokens += 1;
}
