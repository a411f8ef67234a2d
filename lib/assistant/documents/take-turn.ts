import pLimit, { type LimitFunction } from "p-limit";
import { AppError } from "@/lib/core/infra/errors";
import { oncePerProcess } from "@/lib/core/infra/once-per-process";

/** One of Node's four threads for files, DNS and hashing stays free, even if every reading keeps sharp busy. */
const AT_ONCE = 3;
/** So no agency can take every place. */
const AT_ONCE_PER_TENANT = 2;
/** A file is held in memory while it waits. */
const MAX_WAITING_PER_TENANT = 30;

const queues = oncePerProcess("document-readers", () => ({
  shared: pLimit(AT_ONCE),
  byTenant: new Map<string, LimitFunction>(),
}));

/** Runs `read` when a place is free in this process. */
export async function takeTurn<Result>(tenantId: string, read: () => Promise<Result>): Promise<Result> {
  const { shared, byTenant } = queues();
  // An idle queue is a few bytes, so one is kept for every tenant that has sent a file.
  const own = byTenant.get(tenantId) ?? pLimit(AT_ONCE_PER_TENANT);
  byTenant.set(tenantId, own);
  if (own.pendingCount >= MAX_WAITING_PER_TENANT) {
    const message = `${MAX_WAITING_PER_TENANT} files are waiting to be read, which is the limit. Try again in a minute.`;
    throw new AppError("rate_limited", message, { retryAfter: 60 });
  }
  return own(() => shared(read));
}
